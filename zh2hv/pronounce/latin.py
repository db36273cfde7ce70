"""Latin text as a Mandarin speaker says it."""

from functools import lru_cache

import regex

from zh2hv.lexicon import base
from zh2hv.pinyin import with_tone
from zh2hv.pronounce.english import nearest_syllables, sound_out
from zh2hv.tables import mapping

_LONGEST_ACRONYM = 4  # A longer word in capitals is more likely shouted than spelled.
_HUMP = regex.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z']+")
_VOWEL = regex.compile("[aeiouy]")


@lru_cache(maxsize=4096)
def read_latin(word: str) -> tuple[list[str], str]:
    """Return a word's syllables, and where they came from."""
    lower = word.lower()
    if listed := mapping("lexicon/latin_words.tsv").get(lower):
        return listed.split(), "lexicon"
    phones = base.english_phones(lower)
    if len(word) == 1 or (word.isupper() and (len(word) <= _LONGEST_ACRONYM or not phones)):
        return spell(lower), "letters"
    if phones:
        return nearest_syllables(phones.split()), "English"
    if len(humps := _HUMP.findall(word)) > 1:
        return [syllable for hump in humps for syllable in read_latin(hump)[0]], "parts"
    if len(word) <= 2 or not _VOWEL.search(lower[1:]):
        return spell(lower), "letters"
    return nearest_syllables(sound_out(lower)) or spell(lower), "spelling"


def spell(letters: str) -> list[str]:
    names = [mapping("lexicon/letters.tsv")[letter].split() for letter in letters if letter.isalpha()]
    level = [with_tone(name, 1) if name.endswith("4") else name for letter in names[:-1] for name in letter]
    return level + names[-1] if names else []
