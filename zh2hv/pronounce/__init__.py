"""Words to syllables in their citation tones."""

from collections.abc import Sequence
from functools import cache, lru_cache

from zh2hv.directives import Placed
from zh2hv.lexicon.words import full_tone, look_up
from zh2hv.pronounce.erhua import join_erhua
from zh2hv.pronounce.given import GivenReadings
from zh2hv.pronounce.latin import read_latin
from zh2hv.pronounce.names import is_surely_name, look_up_as, may_hold_surname, surname_reading
from zh2hv.pronounce.polyphones import read_alone, read_in_context
from zh2hv.readings import GIVEN
from zh2hv.segment import LATIN_TAG
from zh2hv.segment.names import CHINESE_NAME_TAG
from zh2hv.tables import mapping, rows
from zh2hv.tokens import TEXT
from zh2hv.utterance import Clause, Syllable, Word

_Form = tuple[str, str, str, str]  # A character, its citation and spoken readings, and why they differ.


def pronounce(clauses: list[Clause], text: str, directives: Sequence[Placed] = ()) -> list[int]:
    """Give each word its syllables. Return the offsets of the characters that have no known reading."""
    unread: list[int] = []
    given = GivenReadings(text, directives) if directives else None
    for clause in clauses:
        for index, word in enumerate(clause.words):
            if word.kind != TEXT:
                _read_untyped(word)
            elif (settled := _settled(word.text, word.tag)) and text.startswith(
                word.text, start := word.start
            ):
                forms, word.source = settled
                for character, citation, spoken, sandhi in forms:
                    word.syllables.append(
                        Syllable(start, start := start + 1, character, citation, spoken, 0, sandhi)
                    )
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


def _read_untyped(word: Word) -> None:
    if word.tag == LATIN_TAG:
        _read_latin(word)
    else:
        _read_expanded(word)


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
    if index == len(words) - 1 > 0 and (particle := mapping("lexicon/particles.tsv").get(word.text)):
        reading, word.source = (particle,), "lexicon"
    elif index + 1 < len(words) and (fixed := _before_words().get(word.text, {}).get(words[index + 1].text)):
        reading, word.source = (fixed,), "lexicon"
    elif surname := surname_reading(words, index):
        reading, word.source = (surname,), "name"
    elif word.tag == CHINESE_NAME_TAG and is_surely_name(words, index):
        _, reading, word.source = look_up_as(word.text, word.tag)
    else:
        reading, word.source = read_in_context(words, index)
    if not text.startswith(word.text, word.start):
        reading = tuple(map(_as_typed, text[word.start : word.end], reading))
    for at, (character, citation, spoken, sandhi) in enumerate(_forms(word.text, reading), word.start):
        if spoken:
            word.syllables.append(Syllable(at, at + 1, character, citation, spoken, 0, sandhi))
        else:
            unread.append(at)


@lru_cache(maxsize=1 << 14)
def _settled(text: str, tag: str) -> tuple[list[_Form], str] | None:
    """Return a word's syllables and their source if no context can change them, as for most words."""
    reading, source, doubts = read_alone(text, tag)
    is_open = (
        doubts
        or may_hold_surname(text, tag)
        or text in mapping("lexicon/particles.tsv")
        or text in _before_words()
    )
    return None if is_open or not all(reading) else (_forms(text, reading), source)


@lru_cache(maxsize=1 << 12)
def _forms(text: str, reading: tuple[str, ...]) -> list[_Form]:
    citations = [full_tone(text, at, said) if said.endswith("0") else said for at, said in enumerate(reading)]
    return [
        (character, citation, spoken, "neutral tone" * (citation != spoken))
        for character, citation, spoken in zip(text, citations, reading, strict=True)
    ]


@cache
def _before_words() -> dict[str, dict[str, str]]:
    readings: dict[str, dict[str, str]] = {}
    for character, following, reading in rows("lexicon/before_words.tsv"):
        readings.setdefault(character, {})[following] = reading
    return readings


def _as_typed(typed: str, syllable: str) -> str:
    """Use what a traditional character tells: 只 has two readings, 隻 only one."""
    readings = mapping("lexicon/traditional.tsv").get(typed, "").split() or [syllable]
    return syllable if syllable in readings or syllable.endswith("0") else readings[0]
