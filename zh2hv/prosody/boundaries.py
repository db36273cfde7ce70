"""How much each gap wants to be a break, from a linear model over the words on its two sides."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

from zh2hv.lexicon import models
from zh2hv.lexicon.words import look_up, parts
from zh2hv.segment import LATIN_TAG
from zh2hv.segment.names import FOREIGN_NAME_TAG
from zh2hv.segment.numerals import NUMERAL_TAG

MODEL = "breaks"
_LONGEST_WHOLE = 3  # A longer word may hold a break.
_CACHED = 1 << 14

Feature = tuple[str, str]  # The table that holds it, and its name there.


@dataclass(eq=False)  # Hashed by identity, which is quick: each word's units are made once.
class Unit:
    """A word, or a part of a long one."""

    text: str
    tag: str
    size: int  # In syllables.
    goes_on: bool = False  # Whether its word does.

    @cached_property
    def weights(self) -> list[int]:
        """What it adds to the gap after it, the gap before it, and the next gap on each of those sides."""
        return [
            _weight(features(self, side)) for features in (side_features, outer_features) for side in "<>"
        ]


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


def boundary_scores(units: Sequence[Unit]) -> tuple[list[float], list[float]]:
    """Return the scores for ending a prosodic word, and a phrase, after each unit."""
    word_scores, phrase_scores = [], []
    for before, left, right, after in zip([EDGE, *units], units, units[1:], [*units[2:], EDGE], strict=False):
        word, phrase = models.unpack_two(before.weights[2] + _pair_weight(left, right) + after.weights[3])
        word_scores.append(word)
        phrase_scores.append(phrase)
    word_scores.append(0.0)
    phrase_scores.append(0.0)
    return word_scores, phrase_scores


@cache
def size_scores(level: str) -> list[float]:
    """Return the score of a prosodic "word" or "phrase" by its length in syllables."""
    return list(models.table(MODEL, "sizes")[level])


def pair_features(left: Unit, right: Unit) -> list[Feature]:
    sizes = f"{min(left.size, 4)}{min(right.size, 4)}"
    return [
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
def _pair_weight(left: Unit, right: Unit) -> int:
    return left.weights[0] + right.weights[1] + _weight(pair_features(left, right))


def _weight(features: list[Feature]) -> int:
    return sum([_table(name).get(feature, 0) for name, feature in features])


@lru_cache(maxsize=_CACHED)
def _table(name: str) -> dict[str, int]:
    return dict(models.table(MODEL, name))
