"""A syllable of the script, taken apart into what is sounded."""

from functools import cache
from typing import NamedTuple

VOICED_INITIALS = ("m", "n", "l", "r")
_INITIALS = ("zh", "ch", "sh", *"bpmfdtnlgkhjqxrzcs")
_WITHOUT_INITIAL = {"yi": "i", "yu": "v", "y": "i", "wu": "u", "w": "u"}
_FULL_SPELLING = {"iu": "iou", "ui": "uei", "un": "uen"}


class Sounds(NamedTuple):
    initial: str  # Empty if there is none.
    final: str  # Spelled in full, ü as v. After z, c and s the vowel i is "z"; after zh, ch, sh and r, "zh".
    erhua: bool
    tone: int


@cache
def sounds_of(syllable: str) -> Sounds:
    base, tone = syllable[:-1], int(syllable[-1])
    erhua = base.endswith("r") and base != "er"
    base = base[:-1] if erhua else base
    initial = "" if base == "ng" else next((name for name in _INITIALS if base.startswith(name)), "")
    return Sounds(initial, _final(initial, base[len(initial) :]), erhua, tone)


def _final(initial: str, spelled: str) -> str:
    for letters, medial in _WITHOUT_INITIAL.items():
        if spelled.startswith(letters):
            return medial + spelled[len(letters) :]
    if initial in ("j", "q", "x") and spelled.startswith("u"):
        return "v" + spelled[1:]
    if spelled == "i" and initial in ("z", "c", "s"):
        return "z"
    if spelled == "i" and initial in ("zh", "ch", "sh", "r"):
        return "zh"
    if spelled == "o" and initial in ("b", "p", "m", "f"):
        return "uo"
    return _FULL_SPELLING.get(spelled, spelled)
