"""The fitted linear models in lexicon/models/, which training/ writes.

A model is many small tables of weights by feature, so that a run loads only those that its text needs.
A feature's weights for all outcomes are packed into one integer: adding integers adds them all at once.
"""

import json
import zlib
from collections.abc import Iterable
from functools import cache
from typing import Any

from zh2hv.lexicon import database

FORMAT_VERSION = 1
_STEP = 1 / 32  # Of the log odds.
_BITS = 16
_HALF = 1 << (_BITS - 1)


def table(model: str, name: str) -> Any:
    """Return one table of a model, empty if it has none of that name."""
    found = database.row(f"models/{model}.sqlite", "SELECT content FROM tables WHERE name = ?", name)
    return json.loads(zlib.decompress(found[0])) if found else {}


def pack(weights: Iterable[float]) -> int:
    return sum(round(weight / _STEP) << (_BITS * place) for place, weight in enumerate(weights))


def unpack(total: int, count: int) -> list[float]:
    weights = []
    for _ in range(count):
        total, field = divmod(total + _HALF, 2 * _HALF)
        weights.append((field - _HALF) * _STEP)
    return weights


def unpack_two(total: int) -> tuple[float, float]:
    second, first = divmod(total + _HALF, 2 * _HALF)
    return (first - _HALF) * _STEP, second * _STEP


@cache
def character_classes() -> dict[str, str]:
    """Return a class for each common character. Those of a class, such as foods, keep the same company."""
    members: dict[str, str] = table("classes", "members")
    return {character: name for name, characters in members.items() for character in characters}
