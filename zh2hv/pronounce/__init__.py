"""Words to syllables in their citation tones."""

from zh2hv.lexicon.words import character_readings, look_up
from zh2hv.pronounce.erhua import join_erhua
from zh2hv.pronounce.latin import read_latin
from zh2hv.segment import LATIN_TAG
from zh2hv.tokens import TEXT
from zh2hv.utterance import Clause, Syllable, Word


def pronounce(clauses: list[Clause], text: str) -> list[int]:
    """Give each word its syllables. Return the offsets of the characters that have no known reading."""
    unread: list[int] = []
    for clause in clauses:
        for word in clause.words:
            if word.tag == LATIN_TAG:
                _read_latin(word)
            else:
                _read_chinese(word, text, unread)
        if unread:
            clause.words = [word for word in clause.words if word.syllables]
        join_erhua(clause)
    return unread


def _read_latin(word: Word) -> None:
    reading, word.source = read_latin(word.text)
    word.syllables = [Syllable(word.start, word.end, "", syllable, syllable) for syllable in reading]


def _read_chinese(word: Word, text: str, unread: list[int]) -> None:
    _, reading, word.source = look_up(word.text)
    if word.kind != TEXT:
        word.syllables = [
            Syllable(word.start, word.end, character, syllable, syllable)
            for character, syllable in zip(word.text, reading, strict=True)
        ]
        return
    at = word.start
    for character, syllable in zip(word.text, reading, strict=True):
        if text[at] != character:
            syllable = _as_typed(text[at], character, syllable)
        if syllable:
            word.syllables.append(Syllable(at, at + 1, character, syllable, syllable))
        else:
            unread.append(at)
        at += 1


def _as_typed(typed: str, simplified: str, syllable: str) -> str:
    """Use what a traditional character tells: 只 has two readings, 隻 only one."""
    readings = character_readings(typed)
    if syllable in readings or syllable.endswith("0"):
        return syllable
    return next((reading for reading in readings if reading in character_readings(simplified)), syllable)
