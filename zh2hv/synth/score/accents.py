"""How accents add up, and what ? and * do. Pitch and volume follow the same rules."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from zh2hv.synth.score.curve import Point
from zh2hv.synth.score.marks import Accent
from zh2hv.synth.score.timing import TimedBeat, TimedPhrase

# Each accent's direction, and the share of its beat that the move takes (figures 4 and 5).
_MOVES = {
    "'": (1, 0.16),
    "_": (-1, 0.16),
    "^": (1, 1),
    "$": (-1, 1),
    "<": (1, 0.5),
    ">": (-1, 0.5),
    "": (0, 0),
}
_MAX_STRENGTH = 99


class Shift(NamedTuple):
    """An accent on its beat."""

    timed: TimedBeat
    accent: Accent
    step: float  # What a strength of 1 moves.


def accent_points(shifts: Iterable[Shift], bound: Callable[[float], float]) -> Iterator[Point]:
    total = 0.0
    for timed, accent, step in shifts:
        direction, share = _MOVES[accent.mark.symbol]
        if accent.clears:
            total = 0
        yield timed.start, bound(total)
        total += direction * accent.mark.strength * step
        yield timed.start + share * (timed.end - timed.start), bound(total)
        yield timed.end, bound(total)


def eased(value: float, knee: float, limit: float) -> float:
    """Leave a value alone up to `knee`. Beyond, more still gives more, but never `limit`."""
    excess, room = abs(value) - knee, limit - knee
    return value if excess <= 0 else math.copysign(knee + room * excess / (room + excess), value)


def ending_points(phrase: TimedPhrase, sizes: dict[str, float]) -> Iterator[Point]:
    """Yield the move of the last sounded beat under ? or *. The greatest strength doubles it."""
    last = next((syllable for syllable in reversed(phrase.syllables) if syllable.timed.text), None)
    if last and phrase.ending.symbol in sizes:
        size = sizes[phrase.ending.symbol] * (1 + math.log(phrase.ending.strength, _MAX_STRENGTH))
        yield max(last.timed.rhyme, last.beats[-1].start), 0
        yield last.timed.end, size
