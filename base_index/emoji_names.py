"""Emoji names that can be said aloud."""

import re

from base_index import sources

_SKIN_TONE = re.compile("[\U0001f3fb-\U0001f3ff]")
_FLAG = re.compile("[\U0001f1e6-\U0001f1ff]|\U0001f3f4[\U000e0020-\U000e007f]")


def names() -> dict[str, str]:
    return {
        sequence.replace("\ufe0f", ""): _spoken(sequence, label)
        for sequence, label in sources.emoji_labels().items()
        if not _SKIN_TONE.search(sequence)
    }


def _spoken(sequence: str, label: str) -> str:
    """A flag keeps its qualifier, which tells the two Congos apart. A family need not list its members."""
    return re.sub(r"[\W_]", "", label if _FLAG.match(sequence) else label.partition("_")[0])
