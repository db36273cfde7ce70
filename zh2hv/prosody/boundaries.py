"""How much each gap wants to be a break, from a linear model over the words on its two sides."""

from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from zh2hv.lexicon import models
from zh2hv.lexicon.words import look_up, parts
from zh2hv.segment import LATIN_TAG
from zh2hv.segment.names import FOREIGN_NAME_TAG
from zh2hv.segment.numerals import NUMERAL_TAG

MODEL = "breaks"
_LONGEST_WHOLE = 3  # A longer word may hold a break.
_CACHED = 1 << 16

Feature = tuple[str, str]  # The table that holds it, and its name there.


class Unit(NamedTuple):
    """A word, or a part of a long one."""

    text: str
    tag: str
    size: int  # In syllables.
    goes_on: bool = False  # Whether its word does.


EDGE = Unit("|", "|", 0)


@lru_cache(maxsize=_CACHED)
def units_of(text: str, tag: str, size: int) -> tuple[Unit, ...]:
    if tag == LATIN_TAG or not text:
        return (Unit(LATIN_TAG, "nz", size),)
    if size <= _LONGEST_WHOLE or size != len(text) or tag in (NUMERAL_TAG, FOREIGN_NAME_TAG):
        return (Unit(text, tag, size),)
    pieces = parts(text)
    if size == 4 and max(map(len, pieces)) < 3:
        pieces = text[:2], text[2:]  # As idioms are said, whatever their grammar.
    last = len(pieces) - 1
    return tuple(Unit(piece, look_up(piece).tag, len(piece), at < last) for at, piece in enumerate(pieces))


def boundary_scores(units: list[Unit]) -> tuple[list[float], list[float]]:
    """Return the scores for ending a prosodic word, and a phrase, after each unit."""
    outer = [_outer_weights(unit) for unit in (EDGE, *units, EDGE)]
    word_scores, phrase_scores = [], []
    for at, pair in enumerate(pairwise(units)):
        word, phrase = _pair_scores(*pair)
        before, after = outer[at][0], outer[at + 3][1]
        word_scores.append(word + before[0] + after[0])
        phrase_scores.append(phrase + before[1] + after[1])
    return [*word_scores, 0.0], [*phrase_scores, 0.0]


@cache
def size_scores(level: str) -> list[float]:
    """Return the score of a prosodic "word" or "phrase" by its length in syllables."""
    return list(models.table(MODEL, "sizes")[level])


def pair_features(left: Unit, right: Unit) -> list[Feature]:
    sizes = f"{min(left.size, 4)}{min(right.size, 4)}"
    return [
        *side_features(left, "<"),
        *side_features(right, ">"),
        ("", f"sizes {sizes} {left.goes_on:d}"),
        ("", f"tags {left.tag} {right.tag}"),
        ("", f"kinds {left.tag[0]}{right.tag[0]} {sizes}"),
        (left.text, f"<t{right.tag[0]}{min(right.size, 3)}"),
        (right.text, f">t{left.tag[0]}{min(left.size, 3)}"),
        (left.text, f"<w{right.text}"),
    ]


def side_features(unit: Unit, side: str) -> list[Feature]:
    near, far = (unit.text[-1], unit.text[0]) if side == "<" else (unit.text[0], unit.text[-1])
    classes, size = models.character_classes().get, min(unit.size, 3)
    return [
        (unit.text, side),
        (near, f"{side}near{size > 1:d}"),
        (far, f"{side}far{size > 1:d}"),
        ("", f"{side}{unit.tag} {size}"),
        ("", f"{side}near {classes(near)} {size > 1:d}"),
        ("", f"{side}far {classes(far)} {size > 1:d}"),
    ]


def outer_features(unit: Unit, side: str) -> list[Feature]:
    """Describe a unit that is one step away from the gap."""
    return [(unit.text, side * 2), ("", f"{side * 2}{unit.tag} {min(unit.size, 3)} {unit.goes_on:d}")]


@lru_cache(maxsize=_CACHED)
def _pair_scores(left: Unit, right: Unit) -> list[float]:
    return _scores(pair_features(left, right))


@lru_cache(maxsize=_CACHED)
def _outer_weights(unit: Unit) -> tuple[list[float], list[float]]:
    return _scores(outer_features(unit, "<")), _scores(outer_features(unit, ">"))


def _scores(features: list[Feature]) -> list[float]:
    return models.unpack(sum([_table(name).get(feature, 0) for name, feature in features]), 2)


@lru_cache(maxsize=_CACHED)
def _table(name: str) -> dict[str, int]:
    return dict(models.table(MODEL, name))
