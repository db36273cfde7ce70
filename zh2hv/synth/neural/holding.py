"""Long marks. The model lets a long vowel die, so it speaks without them and we repeat a pulse."""

from dataclasses import replace

import numpy as np

from zh2hv.synth.score.phrase import Floats, TimedSyllable

_HELD_AT = 0.45  # How far into a rhyme its main vowel is.


def hold_frame(syllable: TimedSyllable) -> int:
    return syllable.rhyme + round(_HELD_AT * (syllable.end - syllable.held - syllable.rhyme))


def without_holds(run: list[TimedSyllable], pitch: Floats) -> tuple[list[TimedSyllable], Floats]:
    shortened, gone = [], 0
    for syllable in run:
        start, rhyme, gone = syllable.start - gone, syllable.rhyme - gone, gone + syllable.held
        shortened.append(replace(syllable, start=start, rhyme=rhyme, end=syllable.end - gone, held=0))
    held = [hold_frame(syllable) + frame for syllable in run for frame in range(syllable.held)]
    return shortened, np.delete(pitch, held)


def with_hold(samples: Floats, at: int, hz: Floats, rate: int) -> Floats:
    """Insert a sample for each value of `hz`, at the pulse nearest to `at`."""
    period = round(rate / hz[0])
    padded = np.pad(samples, 3 * period)
    at += 3 * period
    at += int(np.abs(padded[at - period : at]).argmax()) - period
    pulse = padded[at - period : at + period] * np.hanning(2 * period)
    # A whole number of cycles, so that the last pulse meets the one that was repeated.
    cycles = np.concatenate([[0], np.cumsum(hz)]) / rate
    count = max(round(cycles[-1]), 1)
    places = (
        np.interp(np.linspace(0, cycles[-1], count + 1), cycles, np.arange(len(cycles))).round().astype(int)
    )
    held = np.zeros(len(hz) + 2 * period)
    for place in places:
        held[place : place + 2 * period] += pulse
    joined = np.concatenate([padded[:at], held[period:-period], padded[at:]])
    return np.asarray(joined[3 * period : -3 * period], np.float32)
