"""Training sentences, cut into the words that a model will meet in use."""

from zh2hv.normalize import normalize
from zh2hv.segment import segment
from zh2hv.utterance import Clause


def clauses_of(text: str) -> list[Clause]:
    return segment(normalize(text, strict=False))
