"""The morae of HV#G and HV#J as the nearest sounds that the cores have."""

from functools import cache

from zh2hv import tables
from zh2hv.hvscript.kana import usual_kana

_LEVEL_TONE = "1"  # The cores' clearest and steadiest timbre. The score gives a mora no tone's pitch.
_SILENT = "-"


@cache
def nearest_syllable(mora: str) -> str:
    """Return pinyin for the cores, or nothing for a mora of silence."""
    sound = _table()[usual_kana(mora)]
    return "" if sound == _SILENT else sound + _LEVEL_TONE


@cache
def _table() -> dict[str, str]:
    return {
        mora: sound
        for morae, sounds in tables.rows("rules/kana_sounds.tsv")
        for mora, sound in zip(morae.split(), sounds.split(), strict=True)
    }
