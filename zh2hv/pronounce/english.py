"""English sounds to the nearest syllables of HV#C."""

from functools import cache

import regex

from zh2hv.hvscript.syllables import SYLLABLES
from zh2hv.tables import rows

_NO_ONSET = "NONE"
_DEFINITIONS = r"(?(DEFINE)(?P<v>[A-Z]{2}\d))"


def nearest_syllables(phones: list[str]) -> list[str]:
    """Stressed vowels are said level, and fall if no vowel follows. The rest is neutral."""
    sounds = _accented(phones)
    last_vowel = max((at for at in range(len(sounds)) if _is_vowel(sounds, at)), default=0)
    unstressed = not any(sound[-1] in "12" for sound in sounds)
    syllables: list[str] = []
    at = 0
    while at < len(sounds):
        onset = _NO_ONSET if _is_vowel(sounds, at) else sounds[at]
        at += not _is_vowel(sounds, at)
        if not _is_vowel(sounds, at):
            syllables.append(_sounds()[onset][1][0] + "0")
            continue
        vowel = sounds[at]
        closed = sounds[at + 1 : at + 2] in (["N"], ["NG"]) and not _is_vowel(sounds, at + 2)
        tone = "0" if vowel.endswith("0") and not unstressed else "4" if at == last_vowel else "1"
        head, *glide = _syllable(onset, vowel[:-1], sounds[at + 1] if closed else "").split()
        syllables += [head + tone, *(syllable + "0" for syllable in glide)]
        at += 1 + closed
    return syllables


def _accented(phones: list[str]) -> list[str]:
    sounds = f" {' '.join(phones)} "
    for pattern, replacement in _accent():
        sounds = pattern.sub(replacement, sounds)
    return sounds.split()


def _is_vowel(sounds: list[str], at: int) -> bool:
    return at < len(sounds) and sounds[at][-1].isdigit()


@cache
def _syllable(onset: str, vowel: str, nasal: str) -> str:
    if listed := _exceptions().get((onset, vowel, bool(nasal))):
        return listed
    initials = [initial.strip("-") for initial in _sounds()[onset][0]]
    finals = _sounds()[vowel][bool(nasal)]
    if nasal == "NG":
        finals = [finals[0].rstrip("g") + "g", *finals]
    # After z, c, s, zh, ch, sh and r, the letter i is another sound.
    options = [
        initial + final
        for final in finals
        for initial in initials
        if not (final == "i" and initial.startswith(("z", "c", "s", "r")))
    ]
    return next((option for option in options if option in SYLLABLES), initials[0] + "a")


@cache
def _accent() -> list[tuple[regex.Pattern[str], str]]:
    return [
        (regex.compile(row[0] + _DEFINITIONS), "".join(row[1:])) for row in rows("rules/english_accent.tsv")
    ]


@cache
def _sounds() -> dict[str, tuple[list[str], list[str]]]:
    return {
        sound: (first.split(), second.split()) for sound, first, second in rows("rules/english_sounds.tsv")
    }


@cache
def _exceptions() -> dict[tuple[str, str, bool], str]:
    return {
        (onset, vowel, bool(closed)): syllable
        for onset, vowels, *syllables in rows("rules/english_syllables.tsv")
        for vowel in vowels.split()
        for closed, syllable in enumerate(syllables)
    }
