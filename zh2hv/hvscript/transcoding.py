"""HV#G to HV#J and back, and the bytes that a player takes."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from zh2hv.hvscript.checker import TOO_LONG, Finding, find_faults, quote
from zh2hv.hvscript.dialects import CHINESE, GLOBAL, JAPANESE, SHIFT_JIS, plain
from zh2hv.hvscript.elements import Element, Fault, Kind, ScriptError
from zh2hv.hvscript.kana import KANA_OF, ROMAN_OF
from zh2hv.hvscript.scanner import scan
from zh2hv.hvscript.script import located

# As in the specification's examples. By rule g of section 3.3, no phrase outgrows its limit by these.
_WIDE_MARKS = dict(zip(",.?*-~", "、。？＊ー～", strict=True))
_VOICED = re.compile(".[\u3099\u309a]")


class Transcoded(NamedTuple):
    text: str
    long_phrases: list[Fault]  # They convert, though no player would take them.


def transcoded(text: str, target: str) -> Transcoded:
    """Return scripts under the header `target`, GLOBAL or JAPANESE, or raise ScriptError."""
    parts: list[str] = []
    obstacles: list[Finding] = []

    def converting() -> Iterator[Element]:
        dialect = target
        for element in scan(text):
            if element.kind is Kind.HEADER:
                dialect = element.symbol
            if not obstacles:
                obstacles.extend(_obstacles(element, target))
            parts.append(_converted(element.kind, element.symbol, element.digits, dialect, target))
            yield element

    findings = find_faults(converting(), most_held=len(text))
    if faults := obstacles + [finding for finding in findings if TOO_LONG not in finding[1]]:
        raise ScriptError(located(sorted(faults), text))
    return Transcoded("".join(parts), located(findings, text))


def for_player(elements: Iterable[Element]) -> bytes:
    """Return valid scripts as players take them. None takes HV#G, so that becomes HV#J (section 3.1)."""
    data = bytearray()
    dialect = CHINESE
    for kind, symbol, digits, _ in elements:
        if kind is Kind.HEADER:
            dialect = symbol
        if dialect == CHINESE:
            data += (symbol + digits).encode("gb2312", "replace")
        else:
            data += _converted(kind, symbol, digits, dialect, JAPANESE).encode(SHIFT_JIS, "replace")
    return bytes(data)


def _obstacles(element: Element, target: str) -> list[Finding]:
    if element.kind is Kind.HEADER and element.symbol == CHINESE:
        return [(element.start, f"{CHINESE} is Mandarin; only {GLOBAL} and {JAPANESE} convert")]
    if element.kind is Kind.COMMENT and target == JAPANESE and not _is_held(_composed(element.symbol)):
        comment = element.symbol
        # A kana's separate voicing mark is held once it is joined to the kana.
        at = next(
            at
            for at, char in enumerate(comment)
            if not _is_held(char) and not _is_held(_composed(comment[at - 1 : at + 1]))
        )
        return [(element.start + at, f"Shift-JIS cannot hold the {quote(comment[at])} in this comment")]
    return []


def _is_held(text: str) -> bool:
    try:
        text.encode(SHIFT_JIS)
    except UnicodeEncodeError:
        return False
    return True


def _composed(text: str) -> str:
    """Join voicing marks to their kana. Whole-text NFC would also change some kanji that Shift-JIS has."""
    return _VOICED.sub(lambda kana: normalize("NFC", kana[0]), text)


@lru_cache(maxsize=4096)
def _converted(kind: Kind, symbol: str, digits: str, dialect: str, target: str) -> str:
    if kind is Kind.HEADER:
        return target
    mark = plain(Element(kind, symbol, digits))
    if target == GLOBAL:
        return ROMAN_OF.get(symbol, mark.text)
    if dialect == GLOBAL:
        return KANA_OF.get(symbol) or _WIDE_MARKS.get(mark.symbol, _composed(mark.symbol)) + digits
    if kind is Kind.COMMENT or kind is Kind.SYLLABLE:
        return _composed(symbol)
    return (symbol.upper() if _is_held(symbol) else _WIDE_MARKS.get(mark.symbol, mark.symbol)) + digits
