"""Stretches of speech whose breaks are known."""

import re
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from training.text import clauses_of
from zh2hv.prosody.boundaries import Unit, units_of
from zh2hv.prosody.breaks import stretches
from zh2hv.tokens import TEXT
from zh2hv.utterance import NO_BREAK, PHRASE_BREAK, WORD_BREAK

_MARKS = {"%": WORD_BREAK, " ": WORD_BREAK, "$": PHRASE_BREAK, "/": PHRASE_BREAK}
_CHARACTER = re.compile(r"([^% $/])([% $/]?)")


class Stretch(NamedTuple):
    units: list[Unit]
    breaks: list[int]  # After each unit but the last.


def labelled_stretches(lines: Iterable[str]) -> Iterator[Stretch]:
    for line in lines:
        found = _CHARACTER.findall(line)
        for clause in clauses_of("".join(character for character, _ in found)):
            for words in stretches(clause.words):
                units = [unit for word in words for unit in units_of(word.text, word.tag, len(word.text))]
                if len(units) > 1 and all(word.kind == TEXT for word in words):
                    ends = [words[0].start + reach for reach in accumulate(unit.size for unit in units[:-1])]
                    yield Stretch(units, [_MARKS.get(found[end - 1][1], NO_BREAK) for end in ends])
