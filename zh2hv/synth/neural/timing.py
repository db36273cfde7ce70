"""Between the model's time, in steps, and the score's, in frames."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from zh2hv.synth.neural.model import STEP_SECONDS, Plan
from zh2hv.synth.neural.symbols import Spelling
from zh2hv.synth.score.marks import Delivery
from zh2hv.synth.score.phrase import Floats, TimedSyllable

import os

# In steps.
LEAD_IN = int(os.environ.get("LI", 6))
_RUN_OUT = int(os.environ.get("RO", 8))
_AHEAD = 2  # A sound is heard this long before its symbol.

_HELD_FROM, _HELD_TO = 0.35, 0.5  # The stretch of a rhyme that long marks draw out.
_FADED = 2.5  # In the units of the energy, whose range is about 18.
_LOWEST_HZ = 60


class _Heard(NamedTuple):
    """When the model would say a syllable."""

    start: float
    rhyme: float
    end: float


def natural_delivery(spellings: list[Spelling], plan: Plan) -> Iterator[Delivery]:
    for start, rhyme, end in _heard(spellings, plan):
        pitch = plan.pitch[int(2 * rhyme) : int(2 * end)]
        voiced = pitch[pitch > _LOWEST_HZ]
        hz = float(np.median(voiced)) if len(voiced) else 0
        yield Delivery(1000 * STEP_SECONDS * (rhyme - start), 1000 * STEP_SECONDS * (end - start), hz)


def retimed(plan: Plan, run: list[TimedSyllable], spellings: list[Spelling], steps_per_frame: float) -> Plan:
    """Stretch a plan so that each initial and rhyme falls where the score has it, after the lead-in."""
    old, frames = [], []
    for syllable, (start, rhyme, end) in zip(run, _heard(spellings, plan), strict=True):
        unheld = syllable.end - syllable.rhyme - syllable.held
        old += [start, *(rhyme + share * (end - rhyme) for share in (0, _HELD_FROM, _HELD_TO, 1))]
        frames += [syllable.start, syllable.rhyme, syllable.rhyme + _HELD_FROM * unheld]
        frames += [syllable.rhyme + _HELD_TO * unheld + syllable.held, syllable.end]
    new = [LEAD_IN + (frame - run[0].start) * steps_per_frame for frame in frames]
    # The sound's own fading keeps its pace, and the silences beyond are squeezed.
    total = float(plan.lengths.sum())
    old = [0, max(old[0] - _AHEAD, 0), *old, min(old[-1] + _AHEAD, total), total]
    new = [0, new[0] - _AHEAD, *new, new[-1] + _AHEAD, np.ceil(new[-1]) + _RUN_OUT]
    lengths = np.diff(np.floor(np.interp(np.cumsum(plan.lengths), old, new) + 0.5), prepend=0)
    places = 2 * np.interp((np.arange(2 * int(new[-1])) + 0.5) / 2, new, old) - 0.5
    pitch, energy = (np.interp(places, np.arange(len(curve)), curve) for curve in (plan.pitch, plan.energy))
    return Plan(lengths, pitch, energy)


def _heard(spellings: list[Spelling], plan: Plan) -> list[_Heard]:
    ends = np.cumsum(plan.lengths[:-2])
    # The last symbol's length has some of the closing silence in it, so the energy tells where sound ends.
    usual = np.median(plan.energy[int(2 * ends[0]) : int(2 * ends[-2]) + 1])
    fading = np.flatnonzero(plan.energy >= usual - _FADED)[-1] / 2 + 0.5
    ends[-1] = max(fading + _AHEAD, ends[-2] + 0.5)
    symbols = np.cumsum([0, *(len(part) for spelling in spellings for part in spelling)])
    edges = np.maximum(ends[symbols] - _AHEAD, 0).tolist()
    return [_Heard(*edges[at : at + 3]) for at in range(0, 2 * len(spellings), 2)]
