"""Cut any text into elements, losing nothing.

The patterns are wider than the format (ni5, S100, E#, an open comment), so that a slip is one
element and the checker can say what is wrong with it.
"""

import re
from collections.abc import Iterator

from zh2hv.hvscript.elements import Element, Kind

_SYMBOLS = {
    Kind.HEADER: r"(?<![^\r\n])(?i:HV#[A-Z]?)",
    Kind.SYLLABLE: r"[a-zü]+",
    Kind.LONG: r"[-~]",
    Kind.SILENCE: r"[ ]",
    Kind.END: r"[,.?*]",
    Kind.PITCH_ACCENT: r"['^_$]",
    Kind.VOLUME_ACCENT: r"[<>]",
    Kind.CLEAR: r"[/=&]",
    Kind.CONTOUR: r"[@!;:+%]",
    Kind.CONTROL: r"[VSLKXUW]",
    Kind.NOTE: r"[A-G]#?",
    Kind.COMMENT: r"\[[^\[\]]*(?:\]|\[[^\]]*\]?(?:[^\[\]]*\])?)?",
    Kind.LINE_BREAK: r"\r\n?|\n",
    Kind.UNKNOWN: r"[0-9]+|[^\x00-\x7f]+|.",
}
_SYMBOL = re.compile("|".join(f"(?P<{kind.value}>{pattern})" for kind, pattern in _SYMBOLS.items()))
_DIGITS = re.compile(r"[0-9]*")
_KINDS = {kind.value: kind for kind in Kind}
_NUMBERED = {Kind.SYLLABLE, Kind.END, Kind.PITCH_ACCENT, Kind.VOLUME_ACCENT, Kind.CONTROL, Kind.NOTE}


def scan(text: str) -> Iterator[Element]:
    """Yield elements whose texts, joined, are `text`."""
    position = 0
    while symbol := _SYMBOL.match(text, position):
        kind = _KINDS[symbol.lastgroup or "unknown"]
        digits = _DIGITS.match(text, symbol.end()) if kind in _NUMBERED else None
        yield Element(kind, symbol[0], digits[0] if digits else "", position)
        position = (digits or symbol).end()
