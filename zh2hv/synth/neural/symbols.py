"""Syllables in the IPA that the model reads."""

from functools import cache
from typing import NamedTuple

from zh2hv import tables
from zh2hv.synth.syllables import sounds_of

_TONE = "*"
_WORD_END, _CLOSE = " ", "."


class Spelling(NamedTuple):
    initial: str
    rhyme: str


def spell(texts: list[str]) -> tuple[str, list[Spelling]]:
    """Return the symbols of syllables that are said together, and each one's share of them."""
    spellings = [_spelling(text) for text in texts]
    import os

    mode = os.environ.get("SP", "none")
    for at in range(len(texts) - 1):
        if (
            mode == "all"
            and texts[at + 1][-1] != "0"
            or mode == "pair"
            and at % 2
            or mode == "neutral"
            and texts[at][-1] == "0"
        ):
            spellings[at] = spellings[at]._replace(rhyme=spellings[at].rhyme + _WORD_END)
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
