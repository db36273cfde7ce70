"""Fitting one level of breaks: a semi-Markov model, which scores each cut and each group's length."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import torch
from scipy.sparse import csr_matrix, hstack, identity, vstack

from training.breaks.labels import Stretch
from training.linear import Design, fit
from zh2hv.prosody.boundaries import EDGE, Feature, outer_features, pair_features, side_features

_LONGEST = 24  # Units. Longer stretches are rare, and would pad all the others.
_ROUNDS = 80
_FREE_SPREAD = 1.5


class Level(NamedTuple):
    weights: dict[Feature, float]
    sizes: list[float]


def gap_features(stretch: Stretch) -> Iterator[list[Feature]]:
    padded = [EDGE, *stretch.units, EDGE]
    for at, (left, right) in enumerate(pairwise(stretch.units)):
        near = side_features(left, "<") + side_features(right, ">") + pair_features(left, right)
        yield near + outer_features(padded[at], "<") + outer_features(padded[at + 3], ">")


def fit_level(
    data: list[tuple[Stretch, float]], level: int, largest: int, spread: float, advisers: list[Level]
) -> Level:
    """Fit weighted stretches. The scores of models fitted earlier serve as features, and are folded in."""
    data = [(stretch, trust) for stretch, trust in data if _fits(stretch, level, largest)]
    design = Design()
    for stretch, _ in data:
        for features in gap_features(stretch):
            design.add_row(features)
    gaps = design.matrix()
    advice = np.array(
        [[adviser.weights.get(f, 0.0) for adviser in advisers] for f in design.columns], np.float32
    )
    gaps = hstack([gaps, csr_matrix(gaps @ advice)])
    count = largest + 1
    # The last rows and columns stand for the scores of the lengths.
    blank = csr_matrix((gaps.shape[0], count), dtype=np.float32)
    lengths = hstack([csr_matrix((count, gaps.shape[1]), dtype=np.float32), identity(count, np.float32)])
    matrix = vstack([hstack([gaps, blank]), lengths]).tocsr()
    spreads = np.array([spread] * len(design.columns) + [0.1] * len(advisers) + [_FREE_SPREAD] * count)
    fitted = fit(matrix, _loss(data, level, count), spreads, _ROUNDS).tolist()
    weights = dict(zip(design.columns, fitted, strict=False))
    for adviser, share in zip(advisers, fitted[len(design.columns) :], strict=False):
        for feature, weight in adviser.weights.items():
            weights[feature] = weights.get(feature, 0.0) + share * weight
    return Level(weights, fitted[-count:])


def _groups(stretch: Stretch, level: int) -> list[int]:
    sizes = [0]
    for unit, strength in zip(stretch.units, [*stretch.breaks, 0], strict=True):
        sizes[-1] += unit.size
        if strength >= level:
            sizes.append(0)
    return sizes


def _fits(stretch: Stretch, level: int, largest: int) -> bool:
    return len(stretch.units) <= _LONGEST and max(_groups(stretch, level)) <= largest


def _loss(data: list[tuple[Stretch, float]], level: int, count: int) -> Any:
    """Return the negative log likelihood, as a function of the gaps' scores followed by the lengths'."""
    observed = [trust * (strength >= level) for stretch, trust in data for strength in stretch.breaks]
    observed += [0.0] * count
    batches: dict[int, list[tuple[int, list[int], float]]] = {}
    first = 0
    for stretch, trust in data:
        for size in _groups(stretch, level):
            observed[size - count] += trust
        batches.setdefault(len(stretch.units), []).append(
            (first, [unit.size for unit in stretch.units], trust)
        )
        first += len(stretch.breaks)
    tensors = [[torch.tensor(column) for column in zip(*batch, strict=True)] for batch in batches.values()]
    counts = torch.tensor(observed)

    def loss(scores: torch.Tensor) -> torch.Tensor:
        by_size = torch.cat([scores[-count:], torch.tensor([-1e4])])
        totals = [
            (
                trust * _log_sum(scores[firsts[:, None] + torch.arange(sizes.shape[1] - 1)], sizes, by_size)
            ).sum()
            for firsts, sizes, trust in tensors
        ]
        return torch.stack(totals).double().sum() - (scores * counts).double().sum()

    return loss


def _log_sum(cuts: torch.Tensor, sizes: torch.Tensor, by_size: torch.Tensor) -> torch.Tensor:
    """Sum over all the ways to cut stretches that have the same number of units."""
    reach = torch.nn.functional.pad(sizes.cumsum(dim=1), (1, 0))
    groups = by_size[(reach[:, :, None] - reach[:, None, :]).clamp(0, len(by_size) - 1)].unbind(1)
    totals = torch.zeros(len(sizes), 1)
    for end, cut in enumerate(torch.nn.functional.pad(cuts, (0, 1)).unbind(1), 1):
        total = (totals + groups[end][:, :end]).logsumexp(dim=1) + cut
        totals = torch.cat([totals, total[:, None]], dim=1)
    return totals[:, -1]
