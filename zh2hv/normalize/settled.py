"""Whether the text so far reads the same, whatever comes next."""

from functools import cache

import regex

from zh2hv.normalize.cues import cue_lists
from zh2hv.normalize.scan import normalize

_REACH = 40  # Characters. No rule looks further ahead, nor needs more to its left.
# A narrow mark, or a colon, can be the middle of a number, an address or an abbreviation.
_MAY_GO_ON = regex.compile(
    r"[^\p{Han}\p{Pe}\p{Pf}，。；！？…\n][,.;:!?：]+\Z|[\p{N}\p{Latin}]\S*[)\]][,.;:!?]+\Z"
)
_NUMBER = regex.compile(r"\p{N}")


def is_settled(text: str, following: str, strict: bool) -> bool:
    """Judge a text that ends in clause marks. `following` is the next character, if it has come."""
    tail = text[-_REACH:]
    may_go_on = _MAY_GO_ON.search(tail)
    if may_go_on and not regex.match(r"\p{Han}", following):
        return False
    if not _NUMBER.search(tail) and not may_go_on:
        return True
    # Only the label of a code reaches back over a clause's end: 381946，是您的验证码.
    readings = [
        [
            (token.end, token.words)
            for token in normalize(tail + more, strict=strict)
            if token.end <= len(tail)
        ]
        for more in ("", following, _code_label())
    ]
    return readings[0] == readings[1] == readings[2]


@cache
def _code_label() -> str:
    return min(cue_lists("code").words, key=lambda cue: (cue.isascii(), len(cue), cue))
