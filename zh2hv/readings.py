"""How the readings that markup and lexicons give lie on the text."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import regex

from zh2hv.directives import Placed, Reading
from zh2hv.pinyin import is_erhua

GIVEN = "given"  # The kind of a token that is one word, said as given.
ERHUA_SUFFIXES = ("儿", "兒")
CHINESE = regex.compile(r"\p{Han}+")


class Given(NamedTuple):
    start: int
    end: int
    reading: Reading
    by_character: list[str]  # Empty if the text is said as a whole.


def given_readings(text: str, directives: Sequence[Placed]) -> Iterator[Given]:
    """Yield the readings that have syllables, in order. Of two that overlap, the first holds."""
    reached = 0
    for start, end, reading in directives:
        if isinstance(reading, Reading) and reading.syllables and start >= reached:
            reached = end
            yield Given(start, end, reading, by_character(text[start:end], reading.syllables))


def by_character(text: str, syllables: Sequence[str]) -> list[str]:
    """Return a syllable for each character, with "" for the 儿 of erhua; nothing if they do not pair."""
    if not CHINESE.fullmatch(text):
        return []
    if len(text) == len(syllables):
        return list(syllables)
    paired: list[str] = []
    for syllable in syllables:
        paired.append(syllable)
        if is_erhua(syllable) and text.startswith(ERHUA_SUFFIXES, len(paired)):
            paired.append("")
    return paired if len(paired) == len(text) else []
