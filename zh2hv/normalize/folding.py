"""The key that readers scan: the text with its variant characters folded, one for one."""

import unicodedata

from zh2hv.lexicon.traditional import simplify
from zh2hv.tables import mapping

_FULL_WIDTH = range(0xFF01, 0xFF5F)
_HAN_LOOKALIKES = ("KANGXI RADICAL", "CJK COMPATIBILITY IDEOGRAPH")  # Text copied from a PDF has them.


def key_of(text: str) -> str:
    return simplify(text.translate(_FOLDS))


def narrow(char: str) -> str:
    """Return the ASCII form of a full-width character, and any other as it is."""
    return chr(ord(char) - _FULL_WIDTH.start + ord("!")) if ord(char) in _FULL_WIDTH else char


def ascii_letters(char: str) -> str:
    """Return the plain letters of a Latin letter (é is e, ß is ss), and nothing for any other character."""
    if not char.isalpha():
        return ""
    letters = mapping("rules/folding.tsv").get(char) or unicodedata.normalize("NFKD", char)
    letters = "".join(c for c in letters if not unicodedata.combining(c))
    return letters if letters.isascii() and letters.isalpha() else ""


def _fold(char: str) -> str:
    if listed := mapping("rules/folding.tsv").get(char):
        return listed[0]
    if char.isspace():
        return char if char == "\r" else " " if char.splitlines() == [char] else "\n"
    if char.isdecimal():
        return str(unicodedata.decimal(char))
    if not unicodedata.decomposition(char):
        return char
    if unicodedata.name(char, "").startswith(_HAN_LOOKALIKES):
        return unicodedata.normalize("NFKC", char)
    return ascii_letters(char)[:1] or narrow(char)


class _Folds(dict[int, str]):
    """A table for str.translate that works out each character when it first turns up."""

    def __missing__(self, code: int) -> str:
        self[code] = _fold(chr(code))
        return self[code]


_FOLDS = _Folds()
