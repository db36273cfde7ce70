"""The ARPAbet sounds of lower-case words, from the dictionary or from their spelling."""

from functools import cache

import regex

from zh2hv.lexicon import base
from zh2hv.tables import mapping, rows

_SHORTEST_STEM = 3


def looks(word: str, shape: str) -> bool:
    return bool(regex.search(mapping("rules/latin_shapes.tsv")[shape], word))


def known_sounds(word: str) -> list[str]:
    """Return the sounds of a known word, which may have a prefix and an ending, or nothing."""
    if sounds := _inflected(word):
        return sounds
    for prefix, said in mapping("rules/english_prefixes.tsv").items():
        stem = word.removeprefix(prefix)
        if stem != word and len(stem) > _SHORTEST_STEM and (sounds := _inflected(stem)):
            return said.split() + sounds
    return []


def _dictionary(word: str) -> str:
    phones = base.english_phones(word)
    return phones.replace("AA", "AO") if "AA" in phones and looks(word, "round_o") else phones


def _inflected(word: str) -> list[str]:
    if phones := _dictionary(word):
        return phones.split()
    for ending, lost, sounds in _endings():
        stem = word.removesuffix(ending)
        if stem == word or len(stem) < _SHORTEST_STEM:
            continue
        undoubled = stem[:-1] if stem[-1] == stem[-2] and not lost else ""
        if phones := _dictionary(stem + lost) or _dictionary(undoubled):
            return f"{phones} {sounds}".split()
    return []


def sound_out(word: str) -> list[str]:
    """Guess the sounds from the spelling."""
    pattern, table = _spelling()
    return [sound for found in pattern.finditer(word) for sound in table[(found.lastindex or 1) - 1]]


@cache
def _endings() -> list[list[str]]:
    return rows("rules/english_endings.tsv")


@cache
def _spelling() -> tuple[regex.Pattern[str], list[list[str]]]:
    table = rows("rules/english_spelling.tsv")
    return regex.compile("|".join(f"({row[0]})" for row in table)), [
        "".join(row[1:]).split() for row in table
    ]
