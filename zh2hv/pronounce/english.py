"""English sounds to the nearest syllables of HV#C."""

from functools import cache

import regex

from zh2hv.hvscript.syllables import SYLLABLES
from zh2hv.tables import rows

_NASALS = ("N", "NG", "M")


def nearest_syllables(phones: list[str]) -> list[str]:
    """Stressed vowels are said level, the last of them falling; the rest is neutral."""
    sounds = _merged(phones)
    syllables: list[str] = []
    at = 0
    while at < len(sounds):
        onset = "" if _is_vowel(sounds, at) else sounds[at]
        if onset and not _is_vowel(sounds, at + 1):
            syllables.append(_sounds()[onset][1][0] + "0")
            at += 1
            continue
        vowel = sounds[at := at + bool(onset)]
        closed = sounds[at + 1 : at + 2] != [] and sounds[at + 1] in _NASALS and not _is_vowel(sounds, at + 2)
        syllables.append(_syllable(onset, vowel, closed) + ("0" if vowel.endswith("0") else "1"))
        at += 1 + closed
    return _with_falling_stress(syllables)


def sound_out(word: str) -> list[str]:
    """Guess the sounds of a lower-case word from its spelling."""
    pattern, sounds = _spelling()
    return [sound for found in pattern.finditer(word) for sound in sounds[(found.lastindex or 1) - 1]]


def _merged(phones: list[str]) -> list[str]:
    """Join the pairs that Mandarin hears as one sound, such as T S."""
    sounds: list[str] = []
    for phone in phones:
        if sounds and len(phone) == 1 and sounds[-1] + phone in _sounds() and not _is_vowel(sounds, -1):
            sounds[-1] += phone
        else:
            sounds.append("AX0" if phone == "AH0" else phone)
    return sounds


def _is_vowel(sounds: list[str], at: int) -> bool:
    return at < len(sounds) and sounds[at][-1].isdigit()


def _syllable(onset: str, vowel: str, closed: bool) -> str:
    initials = _sounds()[onset][0] if onset else ["", "y", "w"]
    finals = _sounds()[vowel[:-1]][closed]
    # After z, c, s, zh, ch, sh and r, the letter i is another sound.
    options = [
        initial + final
        for final in finals
        for initial in initials
        if not (final == "i" and initial.startswith(("z", "c", "s", "r")))
    ]
    return next((option for option in options if option in SYLLABLES), initials[0] + "a")


def _with_falling_stress(syllables: list[str]) -> list[str]:
    stressed = [at for at, syllable in enumerate(syllables) if syllable.endswith("1")] or [0]
    return [syllable[:-1] + "4" if at == stressed[-1] else syllable for at, syllable in enumerate(syllables)]


@cache
def _sounds() -> dict[str, tuple[list[str], list[str]]]:
    return {
        sound: (first.split(), second.split()) for sound, first, second in rows("rules/english_sounds.tsv")
    }


@cache
def _spelling() -> tuple[regex.Pattern[str], list[list[str]]]:
    table = rows("rules/english_spelling.tsv")
    return regex.compile("|".join(f"({row[0]})" for row in table)), [
        "".join(row[1:]).split() for row in table
    ]
