"""An entry of a user's lexicon, and what its two cells mean."""

import re
import unicodedata
from typing import NamedTuple

from zh2hv.errors import InputError
from zh2hv.pinyin import parse_reading
from zh2hv.pronounce.romanized import guess_tones
from zh2hv.readings import CHINESE, by_character

LONGEST_WORD = 200  # It bounds the matcher's work at each character.
TEXT, PINYIN, SPOKEN = "text", "pinyin", "spoken"
_PREFIX = re.compile(rf"(?i)({TEXT}|{PINYIN}|{SPOKEN}) ?[:：]\s*")
_MARKED = "[āáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜńňǹḿ]"
TONED = re.compile(rf"(?<![A-Za-z])[a-zü:]{{1,7}}\d(?!\d)|{_MARKED}")
_TONED_ANYHOW = re.compile(rf"(?i)[a-zü:] ?\d|{_MARKED}")
_USUAL_PINYIN = re.compile(r"(?:[a-z]{1,7}[0-5] ?)+")
_CODE = re.compile(r"[A-Z]\d")  # A4 and M1 would pass for pinyin.
_AS_TEXT = f"for replacement text, put '{TEXT}:' before it"
_IF_TEXT = f"; {_AS_TEXT}"
_IF_MEANT = f"; if that is meant, put '{PINYIN}:' before it"


class Entry(NamedTuple):
    word: str
    said: tuple[str, ...] | str  # Syllables or replacement text. With no syllables, it only marks a word.
    place: str
    is_citation: bool = True
    is_split: bool = False  # The word is to be cut up.


def bad_entry(place: str, cause: object) -> InputError:
    return InputError(f"{place}: {cause}")


def interpret(word: str, value: str, place: str) -> Entry:
    """Tell pinyin from replacement text. What may be pinyin with a slip is refused, never spoken as text."""
    if _USUAL_PINYIN.fullmatch(value):
        return _spelled(word, value, place)
    if prefix := _PREFIX.match(value):
        kind, value = prefix[1].lower(), value[prefix.end() :]
        if kind == TEXT:
            return Entry(word, value, place)
        return Entry(word, syllables_of(value, place), place, kind == PINYIN)
    if not value:
        raise bad_entry(place, f"{word!r} has no pinyin or replacement text")
    plain = unicodedata.normalize("NFKC", value)
    if TONED.search(word) and _is_pinyin(word) and by_character(value, parse_reading(word)):
        raise bad_entry(place, f"the word must come before its pinyin; {_AS_TEXT}")
    if CHINESE.search(plain) or _CODE.fullmatch(plain):
        return Entry(word, value, place)
    is_chinese = CHINESE.fullmatch(word)
    if TONED.search(plain) or (_TONED_ANYHOW.search(plain) and (is_chinese or _is_pinyin(plain))):
        return _spelled(word, plain, place)
    if is_chinese and _is_toneless(plain, len(word)):
        raise bad_entry(place, f"{value!r} has no tones; add them (5 is neutral), or {_AS_TEXT}")
    return Entry(word, value, place)


def _spelled(word: str, pinyin: str, place: str) -> Entry:
    return counted(word, syllables_of(pinyin, place, _IF_TEXT), place, _IF_MEANT)


def _is_toneless(value: str, size: int) -> bool:
    pieces = value.lower().split()
    if len(pieces) == size and value.islower() and any(map(_is_pinyin, pieces)):
        return True
    return len(guess_tones("'".join(pieces), opens_name=False)) == size


def syllables_of(pinyin: str, place: str, advice: str = "") -> tuple[str, ...]:
    try:
        return parse_reading(pinyin)
    except ValueError as error:
        raise bad_entry(place, f"{error}{advice}") from error


def counted(word: str, syllables: tuple[str, ...], place: str, advice: str = "") -> Entry:
    """Return an entry, if a Chinese word has a syllable for each character."""
    if len(word) != len(syllables) and CHINESE.fullmatch(word) and not by_character(word, syllables):
        counts = f"{_count(len(word), 'character')} but {_count(len(syllables), 'syllable')}"
        raise bad_entry(place, f"{word!r} has {counts}{advice}")
    return Entry(word, syllables, place)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def _is_pinyin(text: str) -> bool:
    try:
        return bool(parse_reading(text))
    except ValueError:
        return False
