"""Latin text as a Mandarin speaker says it."""

import unicodedata
from functools import lru_cache

import regex

from zh2hv.lexicon import base
from zh2hv.pinyin import with_tone
from zh2hv.pronounce import romanized
from zh2hv.pronounce.english import nearest_syllables
from zh2hv.pronounce.english_words import known_sounds, looks, sound_out
from zh2hv.tables import mapping, word_lists

_SHORT_ACRONYM = 3  # Up to this length, capitals and unknown words are spelled.
_LONG_ACRONYM = 5  # Up to this length, so are unknown capitals and words that cannot be said.
_SHORTEST_PART = 3
_LONGEST_COMPOUND = 24
_HUMP = regex.compile(r"[A-Z]{2,}+'?s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z][a-z']*")
_PLURAL_ACRONYM = regex.compile("([A-Z]{2,}+)'?s")
_VOWEL = regex.compile("[aeiouy]")
_NO_LETTER = regex.compile("[^A-Za-z']")

Reading = tuple[list[str], str]


@lru_cache(maxsize=4096)
def read_latin(word: str) -> Reading:
    """Return a word's syllables, and where they came from."""
    if not word.isascii():
        return _accented(unicodedata.normalize("NFC", word))
    for reader in (_listed, _humps, _pinyin, _acronym, _english, _compound):
        if reading := reader(word):
            return reading
    return nearest_syllables(sound_out(word.lower())) or spell(word.lower()), "spelling"


def spell(letters: str) -> list[str]:
    names = [mapping("lexicon/letters.tsv")[letter].split() for letter in letters if letter.isalpha()]
    level = [with_tone(name, 1) if name.endswith("4") else name for letter in names[:-1] for name in letter]
    return level + names[-1] if names else []


def _accented(word: str) -> Reading:
    lower = word.lower()
    marked = romanized.read_marks(lower)
    # René is French, though it would pass for pinyin.
    french = lower.endswith("é") and lower[:-1].isascii() and len(marked) > 1
    if marked and not french:
        return marked, "pinyin"
    if "ü" in lower and (guessed := romanized.guess_tones(lower, opens_name=True)):
        return guessed, "pinyin"
    return read_latin(_NO_LETTER.sub("", unicodedata.normalize("NFD", word)))


def _listed(word: str) -> Reading | None:
    lower = word.lower()
    if len(word) <= 1 or _is(lower, "spelled"):
        return spell(lower), "letters"
    if listed := mapping("lexicon/latin_words.tsv").get(lower):
        return listed.split(), "lexicon"
    if not _is(lower, "never_pinyin") and (pinyin := romanized.listed_pinyin(lower)):
        return pinyin, "pinyin"
    return None


def _humps(word: str) -> Reading | None:
    """Read KTVs, WangXiaoming and ChatGPT by the parts that their capitals show."""
    if plural := _PLURAL_ACRONYM.fullmatch(word):
        return _with_s(plural[1])
    humps = _HUMP.findall(word)
    if len(humps) < 2 or word.istitle() or "'" in word[:2]:  # O'Brien, I'm
        return None
    names = [romanized.guess_tones(hump.lower(), opens_name=not at) for at, hump in enumerate(humps)]
    if all(names) and romanized.surname(humps[0].lower()) and all(len(hump) > 1 for hump in humps):
        return romanized.surname(humps[0].lower()) + [said for name in names[1:] for said in name], "pinyin"
    if all(len(hump) <= 2 for hump in humps) and len(word) <= _SHORT_ACRONYM:  # PhD, QoS
        return spell(word.lower()), "letters"
    if word.startswith(("Mc", "Mac")) and len(humps) == 2 and base.english_phones(word.lower()):
        return _english(word)
    return [syllable for hump in humps for syllable in read_latin(hump)[0]], "parts"


def _pinyin(word: str) -> Reading | None:
    lower = word.lower()
    guessed = romanized.guess_tones(lower, opens_name=word[0].isupper() or len(lower) > _LONG_ACRONYM)
    if not guessed or _is(lower, "never_pinyin"):
        return None
    family = romanized.surname(lower)
    if word.isupper() and len(word) <= _LONG_ACRONYM:
        is_pinyin = len(word) > 2 and not _is(lower, "english") and (bool(family) or looks(lower, "pinyin"))
    elif len(guessed) == 1:
        is_pinyin = not _is(lower, "english") or (bool(family) and word.istitle())
    elif base.english_phones(lower):
        is_pinyin = bool(family) or looks(lower, "pinyin")
    else:
        is_pinyin = len(word) > _SHORT_ACRONYM
    return (family if len(family) > 1 else guessed, "pinyin") if is_pinyin else None


def _acronym(word: str) -> Reading | None:
    lower = word.lower()
    stem = lower.removesuffix("s").removesuffix("'")
    if stem != lower and not word.isupper() and _is(stem, "spelled") and len(stem) > 2:
        return _with_s(stem)
    if phones := base.english_phones(lower):
        # The dictionary spells its acronyms out, with a vowel for each letter.
        spelled = sum(map(str.isdigit, phones)) >= len(word) or not _VOWEL.search(lower)
        spelled |= word.isupper() and len(word) <= _SHORT_ACRONYM and not _is(lower, "shouted")
    else:
        odd = word.isupper() or not looks(lower, "sayable")
        spelled = len(word) <= (_LONG_ACRONYM if odd else _SHORT_ACRONYM) or not _VOWEL.search(lower[1:])
    return (spell(lower), "letters") if spelled else None


def _english(word: str) -> Reading | None:
    lower = word.lower()
    stem = lower.removesuffix("s").removesuffix("'")
    if len(stem) > _SHORT_ACRONYM and stem != lower and not base.english_phones(lower) and _listed(stem):
        return _with_s(stem)
    phones = known_sounds(lower)
    return (nearest_syllables(phones), "English") if phones else None


def _compound(word: str) -> Reading | None:
    """Read two known words that are run together, cut as evenly as they can be."""
    lower = word.lower()
    if len(lower) > _LONGEST_COMPOUND:
        return None
    cuts = range(_SHORTEST_PART, len(lower) - _SHORTEST_PART + 1)
    for cut in sorted(cuts, key=lambda cut: abs(2 * cut - len(lower))):
        if _is_part(lower[:cut]) and _is_part(lower[cut:]):
            return read_latin(lower[:cut])[0] + read_latin(lower[cut:])[0], "parts"
    return None


def _is_part(part: str) -> bool:
    """The dictionary has so many short names that nearly any word would split into two of them."""
    if _listed(part) or _is(part, "shouted") or not _VOWEL.search(part):
        return len(part) == _SHORTEST_PART or bool(_listed(part))
    return len(part) > _SHORTEST_PART and bool(base.english_phones(part))


def _with_s(stem: str) -> Reading:
    syllables, source = read_latin(stem)
    return syllables + nearest_syllables(["S"]), source


def _is(word: str, list_name: str) -> bool:
    return word in word_lists("lexicon/latin_lists.tsv")[list_name]
