"""Syllables in the IPA that the model reads."""

from functools import cache
from typing import NamedTuple

from zh2hv import tables
from zh2hv.synth.syllables import sounds_of

_TONE = "*"
_CLOSE = "."


class Spelling(NamedTuple):
    initial: str
    rhyme: str


def spell(texts: list[str]) -> tuple[str, list[Spelling]]:
    """Return the symbols of syllables that are said together, and each one's share of them.

    A script does not show where words end. The model is clearer with no spaces than with a space everywhere.
    """
    spellings = [_spelling(text) for text in texts]
    return "".join(spelling.initial + spelling.rhyme for spelling in spellings) + _CLOSE, spellings


@cache
def _spelling(text: str) -> Spelling:
    sounds = sounds_of(text)
    head, tail = _table()["final", sounds.final].split(_TONE)
    if sounds.erhua:
        # A closing i or n gives way to the r.
        head = head[:-1] if head.endswith(("ai", "ei")) else head
        tail = _table()["final", "er"].strip(_TONE)
    rhyme = head + _table().get(("tone", str(sounds.tone)), "") + tail
    return Spelling(_table().get(("initial", sounds.initial), ""), rhyme)


@cache
def _table() -> dict[tuple[str, str], str]:
    return {(kind, name): symbols for kind, name, symbols in tables.rows("rules/neural_sounds.tsv")}
