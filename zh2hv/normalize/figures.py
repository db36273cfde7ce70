"""Numbers that are not written in plain digits (Ⅲ, IV, ④, ½), and the numbers of a list."""

import unicodedata

from zh2hv.normalize import numerals
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import PAUSE, Token

_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}
_ROMAN_LETTERS = r"(?<![0-9])(?=[IVX])X{0,3}(?:IX|IV|V?I{0,3})(?![A-Za-z0-9])"
_CLAUSE_START = r"(?<=(?:^|[\n\r。;:!?，]|\p{Han} ) {0,8})"


def read_character(source: Source, at: int) -> Token | None:
    char = source.key[at]
    if (value := unicodedata.numeric(char, None)) is None:
        return None
    if roman := source.match(r"[Ⅰ-ⅿ]{1,12}", at):
        letters = unicodedata.normalize("NFKC", roman[0]).upper()
        return expansion(at, roman.end(), "roman", numerals.cardinal(_roman_value(letters)))
    top, _, bottom = unicodedata.normalize("NFKC", char).partition("⁄")
    if bottom:
        link = "又" if source.is_digit(at - 1) else ""
        return expansion(at, at + 1, "fraction", link + numerals.fraction(int(top), int(bottom)))
    if not value.is_integer() or unicodedata.name(char).startswith("SUPERSCRIPT"):
        return None
    is_marker = source.match(_CLAUSE_START, at) or source.char(at + 1).isnumeric()
    return expansion(at, at + 1, "item", numerals.cardinal(int(value)) + PAUSE * bool(is_marker))


def read_roman_letters(source: Source, at: int) -> Token | None:
    """第IV章, II型. A lone letter needs more: V型 and 第X章 are letters."""
    if not (found := source.match(_ROMAN_LETTERS, at)) or not (letters := found[0]):
        return None
    is_cued = source.cue_before(at, "before_roman") or source.cue_after(found.end(), "grade")
    if len(letters) > 1 or letters == "I":
        is_cued = is_cued or source.cue_after(found.end(), "after_roman")
    if set(letters) == {"X"} or not (is_cued or ("II" in letters and source.match(r"(?<=\p{Han} ?)", at))):
        return None
    return expansion(at, found.end(), "roman", numerals.cardinal(_roman_value(letters)))


def read_list_number(source: Source, at: int) -> Token | None:
    """The 2. of a list, whose point ends no sentence."""
    if not (item := source.match(_CLAUSE_START + r"([0-9]{1,2})\.(?= ?[\p{Han}“《【]| [A-Za-z0-9])", at)):
        return None
    words = numerals.cardinal(int(item[1]))
    return Token(at, item.end(), "item", words + source.text[item.end() - 1], words + PAUSE)


def _roman_value(letters: str) -> int:
    values = [_ROMAN_VALUES[letter] for letter in letters]
    return abs(sum(-a if a < b else a for a, b in zip(values, [*values[1:], 0], strict=True)))
