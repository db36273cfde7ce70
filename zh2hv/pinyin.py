"""Pinyin as HV#C spells it: a syllable of its tables, then a tone from 0 (neutral) to 4."""

import unicodedata
from functools import lru_cache

from zh2hv.hvscript.syllables import ERHUA, SYLLABLES
from zh2hv.tables import mapping

_TONE_MARKS = {"\u0304": "1", "\u0301": "2", "\u030c": "3", "\u0300": "4"}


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
