"""A slow model with BERT's view of each gap. It labels plain text for the small model."""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from typing import Any

import numpy as np
import torch
from sklearn.linear_model import LogisticRegression
from transformers import AutoModel, AutoTokenizer

from training.breaks.fit import Level, gap_features
from training.breaks.labels import Stretch
from training.classes import BERT
from zh2hv.prosody.partition import best_cuts
from zh2hv.utterance import NO_BREAK, PHRASE_BREAK, WORD_BREAK

_LAYERS = 7  # Syntax shows best in the middle layers.
_BATCH = 128
_AT_ONCE = 10_000
_STRICTNESS = 0.02
_SHARE = 0.7  # Of a gap's score. The rest is the small model's own.


def taught(stretches: list[Stretch], by_level: Sequence[list[Stretch]], levels: list[Level]) -> list[Stretch]:
    """Label `stretches`, having learned prosodic words and phrases from the labelled ones for each."""
    readers = [
        _fit_reader(known, _gap_vectors(known), level)
        for known, level in zip(by_level, (WORD_BREAK, PHRASE_BREAK), strict=True)
    ]
    labelled = []
    for first in range(0, len(stretches), _AT_ONCE):
        some = stretches[first : first + _AT_ONCE]
        labelled += [
            _relabelled(*pair, readers, levels) for pair in zip(some, _gap_vectors(some), strict=True)
        ]
    return labelled


@cache
def _bert() -> tuple[Any, Any]:
    model = AutoModel.from_pretrained(BERT, num_hidden_layers=_LAYERS, dtype=torch.bfloat16)
    return AutoTokenizer.from_pretrained(BERT), model


def _gap_vectors(stretches: list[Stretch]) -> list[Any]:
    """Return, for each stretch, the vectors of the two characters around each gap."""
    tokenizer, model = _bert()
    texts = [["[CLS]", *"".join(unit.text for unit in stretch.units), "[SEP]"] for stretch in stretches]
    vectors: list[Any] = [None] * len(texts)
    for length in sorted({len(text) for text in texts}):
        alike = [number for number, text in enumerate(texts) if len(text) == length]
        for batch in (alike[first : first + _BATCH] for first in range(0, len(alike), _BATCH)):
            with torch.no_grad():
                states = model(torch.tensor([tokenizer.convert_tokens_to_ids(texts[n]) for n in batch]))[0]
            for number, rows in zip(batch, states.half().numpy(), strict=True):
                ends = np.cumsum([unit.size for unit in stretches[number].units[:-1]])
                vectors[number] = np.hstack([rows[ends], rows[ends + 1]])
    return vectors


def _fit_reader(stretches: list[Stretch], vectors: list[Any], level: int) -> LogisticRegression:
    labels = [strength >= level for stretch in stretches for strength in stretch.breaks]
    return LogisticRegression(C=_STRICTNESS, max_iter=200).fit(np.vstack(vectors, dtype=np.float32), labels)


def _relabelled(
    stretch: Stretch, vectors: Any, readers: list[LogisticRegression], levels: list[Level]
) -> Stretch:
    features = list(gap_features(stretch))
    reach = list(accumulate(unit.size for unit in stretch.units))
    ends, breaks = list(range(len(reach))), [NO_BREAK] * len(reach)
    for strength, reader, level in zip((WORD_BREAK, PHRASE_BREAK), readers, levels, strict=True):
        own = np.array([sum(level.weights.get(feature, 0.0) for feature in gap) for gap in features])
        scores = [*(_SHARE * (vectors @ reader.coef_[0] + reader.intercept_) + (1 - _SHARE) * own), 0.0]
        sizes = np.diff([0, *(reach[end] for end in ends)]).tolist()
        ends = [ends[n] for n in best_cuts(sizes, [scores[end] for end in ends], level.sizes)]
        for end in ends:
            breaks[end] = strength
    return Stretch(stretch.units, breaks[:-1])
