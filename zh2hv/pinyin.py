"""Pinyin as HV#C spells it: a syllable of its tables, then a tone from 0 (neutral) to 4."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from itertools import chain

from zh2hv.hvscript.syllables import ERHUA, SYLLABLES
from zh2hv.tables import mapping

_TONE_MARKS = {"\u0304": "1", "\u0301": "2", "\u030c": "3", "\u0300": "4"}
_LOOKALIKES = str.maketrans("\u0306\u0251\u0261", "\u030cag")  # A breve, and the a and g of schoolbooks.
_LONGEST_SYLLABLE = len("zhuangr")
_SEPARATORS = re.compile(r"[\s,'’·-]+")
_LOOSE_TONE = re.compile(r"(?<=[^\d\s])\s+(?=\d)")
# The r of erhua, apart from its syllable: "hui r4", "wan2 r5", "wan2r".
_LOOSE_R = re.compile(r"(?:(\d)\s*r[05]?|\s+r(\d?))(?![^\W\d])")
_NUMBERED = re.compile(r"\D*\d+|\D+")


@lru_cache(maxsize=4096)
def respell(written: str) -> str | None:
    """Return a syllable such as "lǜ", "lü4" or "ma5" in HV#C's spelling, or None if it is no pinyin."""
    letters, tone = "", "0"
    for character in unicodedata.normalize("NFD", written.lower()):
        if character in _TONE_MARKS:
            tone = _TONE_MARKS[character]
        else:
            letters += character
    if letters.endswith(tuple("012345")):
        letters, tone = letters[:-1], letters[-1].replace("5", "0")
    base = unicodedata.normalize("NFC", letters).replace("u:", "v").replace("ü", "v")
    base = base.replace("ue", "ve") if base.startswith(("n", "l")) else base.replace("v", "u")
    base = mapping("lexicon/nearest_syllables.tsv").get(base, base)
    return base + tone if base in SYLLABLES or (base.endswith("r") and base[:-1] in ERHUA) else None


def with_tone(syllable: str, tone: int) -> str:
    return f"{syllable[:-1]}{tone}"


def is_erhua(syllable: str) -> bool:
    return syllable[-2] == "r" and syllable[:-1] != "er"


def parse_reading(text: str) -> tuple[str, ...]:
    """Return pinyin in HV#C's spelling. It may have tone digits or marks; a syllable with neither is neutral.

    Raises:
        ValueError: It is empty, or a syllable is no pinyin.
    """
    spaced = list(map(_syllables, text.split()))
    if spaced and all(spaced):
        return tuple(chain.from_iterable(spaced))
    tidy = _LOOSE_TONE.sub("", unicodedata.normalize("NFKC", text).lower())
    tidy = _LOOSE_R.sub(r"r\1\2 ", tidy)
    pieces = [piece for chunk in _SEPARATORS.split(tidy) for piece in _NUMBERED.findall(chunk)]
    if not pieces:
        raise ValueError("the pinyin is empty")
    reading: tuple[str, ...] = ()
    for piece in pieces:
        if not (syllables := _syllables(piece)):
            raise ValueError(f"{piece[:40]!r} is not a pinyin syllable")
        reading += syllables
    return reading


@lru_cache(maxsize=1 << 13)
def _syllables(piece: str) -> tuple[str, ...]:
    """Read one syllable, or several with tone marks that are run together. Otherwise return nothing."""
    piece = unicodedata.normalize("NFD", piece.lower()).translate(_LOOKALIKES).replace("u:", "u\u0308")
    if syllables := _one_syllable(piece):
        return syllables
    letters = re.findall(r"(?s).[\u0300-\u036f]*", piece)
    if not _count_marks(piece) or not all(letter[0].isalpha() for letter in letters):
        return ()
    # By pinyin's rule a vowel opens no later syllable, but people leave out the apostrophe: xīān.
    return _split(letters, "aeo") or _split(letters, "")


def _one_syllable(piece: str) -> tuple[str, ...]:
    if _count_marks(piece) > 1:
        return ()
    if syllable := respell(piece):
        return (syllable,)
    # Erhua that HV#C lacks.
    found = re.fullmatch(r"(\D{2,})r(\d?)", piece)
    host = found and respell(found[1] + found[2])
    return (host, "er0") if host and host[-2] != "r" else ()


def longest_cuts(length: int, longest: int, is_syllable: Callable[[int, int], object]) -> list[slice]:
    """Cut a run of letters into the longest syllables that let the rest be cut too, or return nothing."""
    ends = {length: length}  # Where the syllable ends, for each place from which the rest can be cut.
    for start in reversed(range(length)):
        for end in range(start + 1, start + longest + 1):
            if end in ends and is_syllable(start, end):
                ends[start] = end
    cuts, at = [], 0
    while at in ends and at < length:
        cuts.append(slice(at, ends[at]))
        at = ends[at]
    return cuts


def _split(letters: list[str], never_first: str) -> tuple[str, ...]:
    def is_syllable(start: int, end: int) -> object:
        piece = "".join(letters[start:end])
        return (
            not (start and piece[0] in never_first) and re.search("[aeiouv]", piece) and _one_syllable(piece)
        )

    cuts = longest_cuts(len(letters), _LONGEST_SYLLABLE, is_syllable)
    return tuple(said for cut in cuts for said in _one_syllable("".join(letters[cut])))


def _count_marks(piece: str) -> int:
    return sum(map(piece.count, _TONE_MARKS))
