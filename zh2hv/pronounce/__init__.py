"""Words to syllables in their citation tones."""

from collections.abc import Sequence

from zh2hv.directives import Placed
from zh2hv.lexicon.words import full_tone, look_up
from zh2hv.pronounce.erhua import join_erhua
from zh2hv.pronounce.given import GivenReadings
from zh2hv.pronounce.latin import read_latin
from zh2hv.pronounce.names import surname_reading
from zh2hv.pronounce.polyphones import read_in_context
from zh2hv.readings import GIVEN
from zh2hv.segment import LATIN_TAG
from zh2hv.tables import mapping
from zh2hv.tokens import TEXT
from zh2hv.utterance import Clause, Syllable, Word


def pronounce(clauses: list[Clause], text: str, directives: Sequence[Placed] = ()) -> list[int]:
    """Give each word its syllables. Return the offsets of the characters that have no known reading."""
    unread: list[int] = []
    given = GivenReadings(text, directives) if directives else None
    for clause in clauses:
        for index, word in enumerate(clause.words):
            if word.tag == LATIN_TAG:
                _read_latin(word)
            elif word.kind != TEXT:
                _read_expanded(word)
            else:
                _read_typed(clause.words, index, text, unread)
        if given:
            given.lay_over(clause)
        if unread or given:
            clause.words = [word for word in clause.words if word.syllables]
        join_erhua(clause)
        if given:
            given.finish(clause)
    return [at for at in unread if not given.covers(at)] if given else unread


def _read_latin(word: Word) -> None:
    if word.kind == GIVEN:
        return
    reading, word.source = read_latin(word.text)
    word.syllables = [Syllable(word.start, word.end, "", syllable, syllable) for syllable in reading]


def _read_expanded(word: Word) -> None:
    _, reading, word.source = look_up(word.text)
    word.syllables = [
        Syllable(word.start, word.end, character, syllable, syllable)
        for character, syllable in zip(word.text, reading, strict=True)
    ]


def _read_typed(words: list[Word], index: int, text: str, unread: list[int]) -> None:
    word = words[index]
    reading: tuple[str, ...]
    if len(word.text) == 1 and (surname := surname_reading(words, index)):
        reading, word.source = (surname,), "name"
    else:
        reading, word.source = read_in_context(words, index)
    at = word.start
    for character, syllable in zip(word.text, reading, strict=True):
        if text[at] != character:
            syllable = _as_typed(text[at], syllable)
        if not syllable:
            unread.append(at)
        elif syllable[-1] == "0" and (full := full_tone(word.text, at - word.start, syllable)) != syllable:
            word.syllables.append(Syllable(at, at + 1, character, full, syllable, sandhi="neutral tone"))
        else:
            word.syllables.append(Syllable(at, at + 1, character, syllable, syllable))
        at += 1


def _as_typed(typed: str, syllable: str) -> str:
    """Use what a traditional character tells: 只 has two readings, 隻 only one."""
    readings = mapping("lexicon/traditional.tsv").get(typed, "").split() or [syllable]
    return syllable if syllable in readings or syllable.endswith("0") else readings[0]
