"""Cut any text into elements, losing nothing.

The patterns are wider than the format (ni5, S100, E#, an open comment), so that a slip is one
element and the checker can say what is wrong with it.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from zh2hv.hvscript.dialects import CHINESE, GLOBAL, JAPANESE, forms_of
from zh2hv.hvscript.elements import Element, Kind

_HEADER = r"(?<![^\r\n])(?i:HV#[A-Z]?)"
_MARKS = {
    Kind.LONG: "-~",
    Kind.SILENCE: " ",
    Kind.END: ",.?*",
    Kind.PITCH_ACCENT: "'^_$",
    Kind.VOLUME_ACCENT: "<>",
    Kind.CLEAR: "/=&",
    Kind.CONTOUR: "@!;:+",
    Kind.CONTROL: "VSLKXUW",
}
_COMMENT = r"\[[^\[\]]*(?:\]|\[[^\]]*\]?(?:[^\[\]]*\])?)?"
# Full-width brackets are only text between half-width ones, so that any comment of HV#G is one of HV#J.
_WIDE_COMMENT = r"\[[^\[\]]*\]|\[[^\[\]］]*］|［[^\[\]］]*[\]］]|［[^\]］]*[\]］]?"
_CONSONANT = "[b-df-hj-np-tv-z]"
_KINDS = {kind.value: kind for kind in Kind}
_NUMBERED = {Kind.END, Kind.PITCH_ACCENT, Kind.VOLUME_ACCENT, Kind.CONTROL, Kind.NOTE}


class _Grammar(NamedTuple):
    symbol: re.Pattern[str]
    digits: re.Pattern[str]
    numbered: set[Kind]


def scan(text: str) -> Iterator[Element]:
    """Yield elements whose texts, joined, are `text`. Each header chooses the dialect of what follows."""
    position, header = 0, Kind.HEADER
    symbols, numbers, numbered = _grammar(CHINESE)
    while symbol := symbols.match(text, position):
        kind = _KINDS[symbol.lastgroup or "unknown"]
        digits = numbers.match(text, symbol.end()) if kind in numbered else None
        yield Element(kind, symbol[0], digits[0] if digits else "", position)
        position = (digits or symbol).end()
        if kind is header:
            name = symbol[0].upper()
            symbols, numbers, numbered = _grammar(name if name in (GLOBAL, JAPANESE) else CHINESE)


@cache
def _grammar(dialect: str) -> _Grammar:
    def any_of(marks: str) -> str:
        return f"[{re.escape(forms_of(marks) if dialect == JAPANESE else marks)}]"

    digit = any_of("0123456789")
    patterns = {
        Kind.HEADER: _HEADER,
        Kind.SYLLABLE: "",
        **{kind: any_of(marks) for kind, marks in _MARKS.items()},
        Kind.NOTE: f"{any_of('ABCDEFG')}{any_of('#')}?",
        Kind.COMMENT: _COMMENT,
        Kind.LINE_BREAK: r"\r\n?|\n",
        Kind.UNKNOWN: rf"{digit}+|.",
    }
    for kind, own in _own_patterns(dialect).items():
        patterns[kind] = "|".join(filter(None, [own, patterns[kind]]))
    symbol = "|".join(f"(?P<{kind.value}>{pattern})" for kind, pattern in patterns.items())
    numbered = _NUMBERED | {Kind.SYLLABLE} if dialect == CHINESE else _NUMBERED
    return _Grammar(re.compile(symbol), re.compile(f"{digit}*"), numbered)


def _own_patterns(dialect: str) -> dict[Kind, str]:
    """Return what a dialect adds to the patterns that all share."""
    if dialect == CHINESE:
        return {Kind.SYLLABLE: "[a-zü]+", Kind.CONTOUR: "%", Kind.UNKNOWN: r"[^\x00-\x7f]+"}
    from zh2hv.hvscript.kana import KANA_OF, ROMAN_OF, SHORT_N

    if dialect == GLOBAL:
        return {
            Kind.SYLLABLE: f"{_longest_of(KANA_OF.keys() - {SHORT_N})}|{SHORT_N}(?!y)(?={_CONSONANT})",
            Kind.PITCH_ACCENT: "’",  # As the specification's examples print it.
            Kind.UNKNOWN: rf"{_CONSONANT}+[aeiou]?|[^\x00-\x7f’]+",
        }
    return {
        Kind.SYLLABLE: _longest_of(ROMAN_OF),
        Kind.CONTROL: "s(?=[0-9])",  # Likewise.
        Kind.COMMENT: _WIDE_COMMENT,
        Kind.UNKNOWN: "[a-z]+|[ァ-ヺ][ァ-ヺー]*|[\u4e00-\u9fff]+",
    }


def _longest_of(syllables: Iterable[str]) -> str:
    """Group by first letter, so that a match tries few of them."""
    endings: dict[str, list[str]] = {}
    for syllable in sorted(syllables, key=len, reverse=True):
        endings.setdefault(syllable[0], []).append(syllable[1:])
    return "|".join(f"{first}(?:{'|'.join(rests)})" for first, rests in endings.items())
