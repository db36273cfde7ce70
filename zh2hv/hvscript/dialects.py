"""The three dialects, and the ways in which the Japanese ones may write the marks that all share."""

from zh2hv.hvscript.elements import Element, Kind

CHINESE, GLOBAL, JAPANESE = HEADERS = "HV#C", "HV#G", "HV#J"
SHIFT_JIS = "cp932"  # Shift-JIS as Windows and phones write it.

# The forms of each mark in HV#J, besides its ASCII and its full-width one. Converters disagree on dashes.
_OTHER_FORMS = {"-": "ーｰ―—‐−", "~": "〜", ",": "、､", ".": "。｡", "'": "’", " ": "\u3000"}
_TO_ASCII = {code + 0xFEE0: chr(code) for code in range(ord("!"), ord("~") + 1)}
_TO_ASCII |= {ord(form): mark for mark, forms in _OTHER_FORMS.items() for form in forms}


def forms_of(marks: str) -> str:
    """Return some ASCII characters, and all that stand for them in HV#J."""
    return marks + "".join(chr(code) for code, mark in _TO_ASCII.items() if mark in marks)


def in_ascii(text: str) -> str:
    return text.translate(_TO_ASCII)


def plain(element: Element) -> Element:
    """Return a mark, a control or a comment's brackets as HV#C would write them."""
    kind, symbol, digits, start = element
    if kind is Kind.SYLLABLE:
        return element
    if kind is Kind.COMMENT:
        inside = symbol[1:-1].replace(symbol[0], "[")  # So that a nested comment is still seen.
        return Element(kind, f"[{inside}{in_ascii(symbol[1:][-1:])}", digits, start)
    symbol = in_ascii(symbol)
    return Element(kind, symbol.upper() if kind is Kind.CONTROL else symbol, in_ascii(digits), start)
