"""Emoji, which are silent."""

from zh2hv.normalize.source import Source
from zh2hv.tokens import Token

# Pictures, skin tones, the letters of flags, the tags of regional flags, the frame of a keycap, joiners.
_EMOJI = (
    r"[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}\U000E0020-\U000E007F\u20e3\u200d]+"
)


def read(source: Source, at: int) -> Token | None:
    run = source.match(_EMOJI, at)
    return Token(at, run.end(), "emoji", "") if run else None
