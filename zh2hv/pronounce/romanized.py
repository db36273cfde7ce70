"""Chinese typed in Latin letters: pinyin with its tone marks, or with the likeliest tones."""

import unicodedata
from functools import cache

import regex

from zh2hv.hvscript.syllables import SYLLABLES
from zh2hv.pinyin import longest_cuts, respell
from zh2hv.tables import word_lists

_NAMES = "lexicon/pinyin_names.tsv"
_LONGEST_SYLLABLE = 6
_MARK = regex.compile("[\u0300\u0301\u0304\u030c]")


def listed_pinyin(word: str) -> list[str]:
    """Return the reading of a well-known place or word, or nothing."""
    return _listed("place", "word", "given").get(word.replace("'", ""), [])


def surname(word: str) -> list[str]:
    return _listed("surname").get(word.replace("ü", "v"), [])


def guess_tones(word: str, opens_name: bool) -> list[str]:
    """Return the likeliest reading of a lower-case word, or nothing if it is no pinyin."""
    pieces = _split(word)
    if opens_name and len(pieces) != 2:  # Two syllables are more often a given name.
        for length in (2, 1):
            if head := surname("".join(pieces[:length])):
                return head + _with_usual_tones(pieces[length:])
    return _with_usual_tones(pieces)


def read_marks(word: str) -> list[str]:
    """Return the reading of lower-case pinyin with tone marks, or nothing if it is not that."""
    pieces = _split(word)
    marks = [len(_MARK.findall(unicodedata.normalize("NFD", piece))) for piece in pieces]
    return [respell(piece) or "" for piece in pieces] if max(marks, default=0) == 1 else []


def _with_usual_tones(pieces: list[str]) -> list[str]:
    tones = word_lists("lexicon/pinyin_tones.tsv")
    bases = [_base(piece) for piece in pieces]
    return [base + next((tone for tone in tones if base in tones[tone]), "1") for base in bases]


def _split(word: str) -> list[str]:
    parts = [_split_run(run) for run in word.split("'")]
    return [piece for part in parts for piece in part] if all(parts) else []


def _split_run(run: str) -> list[str]:
    """Cut by pinyin's own rule: without an apostrophe, only the first syllable starts with a vowel."""

    def is_syllable(start: int, end: int) -> object:
        return (base := _base(run[start:end])) and not (start and base[0] in "aeo")

    return [run[cut] for cut in longest_cuts(len(run), _LONGEST_SYLLABLE, is_syllable)]


def _base(piece: str) -> str:
    """Return a syllable without its tone, or nothing. Spellings that HV#C only comes near do not count."""
    letters = unicodedata.normalize("NFC", _MARK.sub("", unicodedata.normalize("NFD", piece)))
    base = letters.replace("ü", "v").replace("lue", "lve").replace("nue", "nve")
    return base if base in SYLLABLES and base != "ng" else ""


@cache
def _listed(*kinds: str) -> dict[str, list[str]]:
    return {
        regex.sub(r"\d", "", reading): regex.findall(r"[a-z]+\d", reading)
        for kind in kinds
        for reading in word_lists(_NAMES)[kind]
    }
