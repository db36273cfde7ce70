"""The phones of the Acapela manual's section 7, as syllables."""

import re
from collections.abc import Iterator

from zh2hv.pinyin import respell

_INITIALS = frozenset(
    [
        "b",
        "p",
        "m",
        "f",
        "z",
        "c",
        "s",
        "d",
        "t",
        "n",
        "l",
        "zh",
        "ch",
        "sh",
        "r",
        "j",
        "q",
        "x",
        "g",
        "k",
        "h",
    ]
)
# The vowel of shi is `sh_i`, and its like follow that pattern.
_FINAL = re.compile(r"(?:(?:[zcs]h?|r)_(?=i[0-5]?$))?([aeiouvü][a-z:]*)([0-5]?)")
# How pinyin spells a final that has no initial, where y or w does not simply replace its first letter.
_ALONE = {
    "i": "yi",
    "in": "yin",
    "ing": "ying",
    "iu": "you",
    "u": "wu",
    "ui": "wei",
    "un": "wen",
    "ong": "weng",
}
SMALL_PAUSE = "_"


def read_phones(phones: str, ignored: list[str]) -> Iterator[str]:
    """Yield syllables and SMALL_PAUSE. Add to `ignored` the symbols that make no syllable."""
    initial = ""
    for symbol in phones.lower().split():
        if final := _FINAL.fullmatch(symbol):
            spelled = initial + final[1] if initial else _alone(final[1])
            if syllable := respell(spelled + final[2]):
                yield syllable
            else:
                ignored.append(f"{initial} {symbol}".strip())
            initial = ""
        elif symbol in _INITIALS or symbol == SMALL_PAUSE:
            if initial:
                ignored.append(initial)
            initial = symbol if symbol in _INITIALS else ""
            if symbol == SMALL_PAUSE:
                yield symbol
        elif symbol[-1].isdigit() and (syllable := respell(symbol)):  # Whole pinyin is plain enough.
            yield syllable
        else:
            ignored.append(symbol)
    if initial:
        ignored.append(initial)


def _alone(final: str) -> str:
    if final.startswith(("u:", "v", "ü")):
        return "y" + final
    return _ALONE.get(final) or {"i": "y", "u": "w"}.get(final[0], final[0]) + final[1:]
