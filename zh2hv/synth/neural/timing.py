"""Between the model's time, in steps, and the score's, in frames."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from zh2hv.synth.neural.model import STEP_SECONDS, Plan
from zh2hv.synth.neural.symbols import Spelling
from zh2hv.synth.score.marks import Delivery
from zh2hv.synth.score.phrase import TimedSyllable
from zh2hv.synth.syllables import VOICED_INITIALS, sounds_of

# In steps.
LEAD_IN = 8
_RUN_OUT = 10
_AHEAD = 1.5  # A sound is heard this long before its symbol.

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
    old = [step for heard in _heard(spellings, plan) for step in heard]
    frames = [frame for syllable in run for frame in (syllable.start, syllable.rhyme, syllable.end)]
    new = [LEAD_IN + (frame - run[0].start) * steps_per_frame for frame in frames]
    # The sound's own fading keeps its pace, and the silences beyond are squeezed.
    total = float(plan.lengths.sum())
    old = [0, max(old[0] - _AHEAD, 0), *old, min(old[-1] + _AHEAD, total), total]
    new = [0, new[0] - _AHEAD, *new, new[-1] + _AHEAD, np.ceil(new[-1]) + _RUN_OUT]
    lengths = np.diff(np.floor(np.interp(np.cumsum(plan.lengths), old, new) + 0.5), prepend=0)
    places = 2 * np.interp((np.arange(2 * int(new[-1])) + 0.5) / 2, new, old) - 0.5
    pitch, energy = (np.interp(places, np.arange(len(curve)), curve) for curve in (plan.pitch, plan.energy))
    # The model fades into a creak, or a pause, where its energy is low.
    strong = np.percentile(energy[int(2 * new[2]) : int(2 * new[-3]) + 1], 75)
    for syllable, start, rhyme, end in zip(run, new[2:-2:3], new[3:-2:3], new[4:-2:3], strict=True):
        vowel = slice(round(2 * rhyme) + 1, round(2 * end) - 1)
        energy[vowel] = np.maximum(energy[vowel], strong)
        if syllable is not run[0] and sounds_of(syllable.text).initial in ("", *VOICED_INITIALS):
            join = slice(round(2 * start) - 1, vowel.start)
            energy[join] = np.maximum(energy[join], strong - _FADED)
    return Plan(lengths, pitch, energy)


def _heard(spellings: list[Spelling], plan: Plan) -> list[_Heard]:
    ends = np.cumsum(plan.lengths[:-2])
    # The last symbol's length has some of the closing silence in it, so the energy tells where sound ends.
    usual = np.median(plan.energy[int(2 * ends[0]) : int(2 * ends[-2]) + 1])
    fading = np.flatnonzero(plan.energy >= usual - _FADED)[-1] / 2 - 0.5
    ends[-1] = max(fading + _AHEAD, ends[-2] + 0.5)
    symbols = np.cumsum([0, *(len(part) for spelling in spellings for part in spelling)])
    # With no initial, the glide or catch that opens a syllable comes earlier still.
    early = [*np.repeat([at > 0 and not spelling.initial for at, spelling in enumerate(spellings)], 2), 0]
    edges = (ends[symbols] - _AHEAD - np.array(early)).tolist()
    return [_Heard(*edges[at : at + 3]) for at in range(0, 2 * len(spellings), 2)]
