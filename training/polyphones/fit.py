"""One choice model for all characters. Each has its own weights, and all share their trust in the lists."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
import torch

from training.linear import Design, fit
from training.polyphones.labels import Labelled
from training.polyphones.votes import Votes
from training.text import clauses_of
from zh2hv.lexicon.models import pack
from zh2hv.pronounce.names import look_up_as
from zh2hv.pronounce.polyphones import context_features, word_features
from zh2hv.tokens import TEXT

_TRUST = {"cpp": 1.5, "g2pl": 1.0, "own": 1.5, "aishell": 0.25, "teacher": 0.2}
_MOST_ALIKE = 400  # Examples of one word with one reading from one source. More add only time.
_OWN_SPREAD, _BIAS_SPREAD, _SHARED_SPREAD = 0.9, 2.0, 3.0
_SMALLEST = 0.06  # Smaller weights are left out of the file.
_ROUNDS = 120


class Example(NamedTuple):
    source: str
    character: str
    reading: str
    listed: str  # What the dictionary says, ...
    origin: str  # ... and how it knows.
    word: list[str]
    context: list[str]


def examples(sentences: Iterable[Labelled], readings: dict[str, list[str]]) -> Iterator[Example]:
    alike: Counter[tuple[str, str, str]] = Counter()
    for source, text, labels in sentences:
        labels = {at: label for at, label in labels.items() if label in readings.get(text[at], ())}
        for clause in clauses_of(text) if labels else ():
            for index, word in enumerate(clause.words):
                _, listed, origin = look_up_as(word.text, word.tag)
                for at, character in enumerate(
                    word.text if word.kind == TEXT and origin != "lexicon" else ""
                ):
                    label = labels.get(word.start + at)
                    if label is None or listed[at] not in readings.get(character, ()):
                        continue
                    # The weaker sources are wrong more often than the dictionary is.
                    if source in ("teacher", "aishell") and origin == "dictionary" and label != listed[at]:
                        continue
                    alike[key := (source, word.text, label)] += 1
                    if alike[key] <= (_MOST_ALIKE if len(word.text) == 1 else _MOST_ALIKE // 20):
                        features = (
                            word_features(word.text, word.tag, at),
                            context_features(clause.words, index, at),
                        )
                        yield Example(source, character, label, listed[at], origin, *features)


def fit_tables(cases: list[Example], readings: dict[str, list[str]], votes: Votes) -> dict[str, Any]:
    design = Design()
    width = max(map(len, readings.values()))
    slots, answers = [], []
    for number, case in enumerate(cases):
        options = readings[case.character]
        answers.append(options.index(case.reading))
        for place, reading in enumerate(options):
            design.add_row(_columns(case, reading, votes))
            slots.append(number * width + place)
    trust, slot, answer = map(torch.tensor, ([_TRUST[case.source] for case in cases], slots, answers))

    def loss(scores: torch.Tensor) -> torch.Tensor:
        grid = torch.full((len(cases) * width,), -1e4).index_put((slot,), scores).view(-1, width)
        return (trust * torch.nn.functional.cross_entropy(grid, answer, reduction="none")).double().sum()

    spread = np.array([_spread(column) for column in design.columns])
    weights = dict(zip(design.columns, fit(design.matrix(), loss, spread, _ROUNDS).tolist(), strict=True))
    return _tables(weights, readings, votes)


def _columns(case: Example, reading: str, votes: Votes) -> Iterator[tuple[str, ...]]:
    if reading == case.listed:
        yield "listed", case.origin
    if case.source == "aishell":
        yield "accent", case.source, case.character, reading  # Takes up regional habits, and is dropped.
    voted = votes[case.character]
    for table, features in ("word", case.word), ("context", case.context):
        for feature in features:
            yield table, case.character, feature, reading
            if feature in voted and voted[feature][0] == reading:
                yield "vote", table, voted[feature][1]


def _spread(column: tuple[str, ...]) -> float:
    if column[0] in ("listed", "vote"):
        return _SHARED_SPREAD
    return _BIAS_SPREAD if column[0] == "word" and not column[2] else _OWN_SPREAD


def _tables(weights: dict[Any, float], readings: dict[str, list[str]], votes: Votes) -> dict[str, Any]:
    """Fold the shared weights into each character's own."""
    sums: dict[tuple[str, str, str], Counter[str]] = defaultdict(Counter)
    for column, weight in weights.items():
        if column[0] in ("word", "context"):
            sums[column[:3]][column[3]] += weight
    for character, options in readings.items():
        for reading in options:
            for origin in "dictionary", "parts", "character", "name":
                sums["word", character, f"{origin} {reading}"][reading] += weights["listed", origin]
        for feature, (reading, kind) in votes[character].items():
            for table in ("context", "word") if len(feature) == 2 else ("context",):
                sums[table, character, feature][reading] += weights.get(("vote", table, kind), 0)
    tables: dict[str, Any] = defaultdict(dict, readings=readings)
    for (table, character, feature), scores in sums.items():
        first, *others = readings[character]
        leads = [scores[reading] - scores[first] for reading in others]
        if max(map(abs, leads)) > _SMALLEST:
            tables[f"{table} {character}"][feature] = pack(leads)
    return tables
