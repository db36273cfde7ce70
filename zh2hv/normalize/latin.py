"""Latin words. A later stage finds their syllables."""

import unicodedata

from zh2hv.normalize.folding import ascii_letters, narrow
from zh2hv.normalize.source import Source
from zh2hv.tokens import LATIN, Token

_WORD = r"[A-Za-z][A-Za-z\u0300-\u036f]*+(?:['’][A-Za-z][A-Za-z\u0300-\u036f]*+)*+"


def read(source: Source, at: int) -> Token | None:
    if not (word := source.match(_WORD, at)):
        return None
    typed = source.text[at : word.end()]
    if typed.isascii():
        return Token(at, word.end(), LATIN, typed, typed)
    written = "".join(map(narrow, typed))
    return Token(at, word.end(), LATIN, written, "".join(map(_letter, unicodedata.normalize("NFC", written))))


def _letter(char: str) -> str:
    """Keep a letter's accents, which may be the tone marks of pinyin."""
    if char in "'’":
        return "'"
    return char if unicodedata.normalize("NFD", char)[0].isascii() else ascii_letters(char)
