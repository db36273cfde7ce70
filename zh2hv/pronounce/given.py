"""Readings that markup and lexicons give.

They are laid over the words after these were read as usual, so the rest of a longer word keeps its reading.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from zh2hv.directives import Origin, Placed, Reading
from zh2hv.lexicon.traditional import simplify
from zh2hv.lexicon.words import look_up
from zh2hv.readings import GIVEN, Given, given_readings
from zh2hv.tokens import TEXT
from zh2hv.utterance import Clause, Syllable, Word


@dataclass(slots=True)
class GivenSyllable(Syllable):
    given: Given | None = None


def keeps_its_tone(syllable: Syllable) -> bool:
    """Tell whether the tone given to 一 or 不 is the one to say."""
    given = _given_of(syllable)
    return given is not None and not given.reading.is_citation


class GivenReadings:
    def __init__(self, text: str, directives: Sequence[Placed]) -> None:
        readings = list(given_readings(text, directives))
        self._text = text
        self._whole: dict[tuple[int, int], list[Given]] = {}  # Several may stand at one point.
        for given in reversed(readings):
            if not given.by_character:
                self._whole.setdefault((given.start, given.end), []).append(given)
        self._by_offset = {
            at: given for given in readings if given.by_character for at in range(given.start, given.end)
        }
        self._fixed = {
            (start, end): reading.source
            for start, end, reading in directives
            if isinstance(reading, Reading) and not reading.syllables
        }
        self._origins = [
            (start, end, origin.source)
            for start, end, origin in directives
            if isinstance(origin, Origin) and start < end
        ]

    def covers(self, at: int) -> bool:
        return at in self._by_offset

    def lay_over(self, clause: Clause) -> None:
        """Put the given syllables in."""
        for _, group in groupby(clause.words, key=lambda word: (word.start, word.end)):
            words = list(group)
            if words[0].kind == GIVEN:
                for word in words:
                    self._say_whole(word)
            elif covered := [at for at in range(words[0].start, words[0].end) if at in self._by_offset]:
                if words[0].kind == TEXT:
                    self._lay_over_typed(words[0], covered)
                else:
                    self._lay_over_expansion(words, covered)

    def finish(self, clause: Clause) -> None:
        """Make one word of each given reading that spans several, and name the sources."""
        if self._by_offset:
            clause.words = _regrouped(clause.words)
        for word in clause.words:
            sources = [given.reading.source for given in map(_given_of, word.syllables) if given]
            if (word.start, word.end) in self._fixed:
                sources.append(self._fixed[word.start, word.end])
            index = bisect_right(self._origins, word.end - 1, key=lambda origin: origin[0]) - 1
            if index >= 0 and self._origins[index][1] > word.start:
                sources.insert(0, self._origins[index][2])
            word.source = "; ".join(dict.fromkeys(sources)) or word.source

    def _say_whole(self, word: Word) -> None:
        if not (waiting := self._whole.get((word.start, word.end))):
            return  # It began in the part of a stream that has been said.
        given = waiting.pop()
        word.syllables = [
            GivenSyllable(word.start, word.end, "", said, said, given=given)
            for said in given.reading.syllables
        ]

    def _lay_over_typed(self, word: Word, covered: list[int]) -> None:
        syllables = [syllable for syllable in word.syllables if not self.covers(syllable.start)]
        for at in covered:
            given = self._by_offset[at]
            said, *following = given.by_character[at - given.start : at - given.start + 2]
            if said:
                end = at + 1 + (following == [""])
                syllables.append(GivenSyllable(at, end, word.text[at - word.start], said, said, given=given))
        word.syllables = sorted(syllables, key=lambda syllable: syllable.start)

    def _lay_over_expansion(self, words: list[Word], covered: list[int]) -> None:
        """A number's rule may take in the characters after it, as in ¥5万. Find them in its wording."""
        places: dict[str, list[tuple[Word, int]]] = {}
        for word in words:
            for index, syllable in enumerate(word.syllables):
                places.setdefault(syllable.character, []).append((word, index))
        for at in reversed(covered):
            given, character = self._by_offset[at], simplify(self._text[at])
            if places.get(character) and (said := given.by_character[at - given.start]):
                word, index = places[character].pop()
                word.syllables[index] = GivenSyllable(
                    word.start, word.end, character, said, said, given=given
                )


def _given_of(syllable: Syllable) -> Given | None:
    return syllable.given if isinstance(syllable, GivenSyllable) else None


def _regrouped(words: list[Word]) -> list[Word]:
    regrouped: list[Word] = []
    for word in words:
        for piece in _cut_at_readings(word) if word.kind == TEXT else [word]:
            last = regrouped[-1] if regrouped else None
            given = _given_of(piece.syllables[0])
            if last and given and last.kind == piece.kind == TEXT and given is _given_of(last.syllables[-1]):
                last.text += piece.text
                last.syllables += piece.syllables
                last.end, last.paused = piece.end, piece.paused
                last.tag = look_up(last.text).tag if last.end == given.end else last.tag
            else:
                regrouped.append(piece)
    return regrouped


def _cut_at_readings(word: Word) -> Iterator[Word]:
    """Cut off the ends of a word that belong to readings which reach beyond it."""

    def crossing(syllable: Syllable) -> Given | None:
        given = _given_of(syllable)
        return given if given and (given.start < word.start or given.end > word.end) else None

    groups = [list(group) for _, group in groupby(word.syllables, key=crossing)]
    if len(groups) == 1:
        word.end = max(word.end, word.syllables[-1].end)
        yield word
        return
    for syllables in groups:
        start, end = syllables[0].start, syllables[-1].end
        text = word.text[start - word.start : end - word.start]
        paused = word.paused and syllables is groups[-1]
        yield Word(start, end, TEXT, text, look_up(text).tag, paused, word.source, syllables)
