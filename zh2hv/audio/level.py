"""Measure active speech as RFC 7874 (section 4) does, and bring it to a level."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from zh2hv.audio.limit import limit
from zh2hv.audio.resample import Samples
from zh2hv.errors import InputError

_CEILING = 0.68  # Under -3 dBFS, even when G.711 rounds a peak up.
_HIGH_PASS_HZ = 300
_NARROW_RATE = 8000
_FRAME_SECONDS = 0.02  # The high-pass has also died away within one of these.
_PAUSE = 0.01  # A frame with less than this share of the speech's power is a pause.
_AIM_DB, _TOLERANCE_DB = 0.1, 1.0
_MOST_LIMITING_DB = 18
_MOST_TRIES = 10
_LEAST_SLOPE = 0.05


def levelled(source: Callable[[], Iterable[Samples]], rate: int, level: float) -> Iterator[Samples]:
    """Yield the sound with its speech at `level` dBFS. Each call of `source` gives the sound afresh."""
    if rate <= _NARROW_RATE:  # A telephone line carries no bass, which would only use up the room for peaks.
        source = partial(_without_bass, source, rate)

    def amplified(decibels: float) -> Iterator[Samples]:
        factor = np.float32(10 ** (decibels / 20))
        return limit((block * factor for block in source()), rate, _CEILING)

    natural = speech_level(source(), rate)
    if natural == -math.inf:
        return amplified(0)
    # The limiter takes back some of each gain, so the level is measured behind it.
    gain, slope = level - natural, 1.0
    highest_gain = gain + _MOST_LIMITING_DB
    reached = speech_level(amplified(gain), rate)
    for _ in range(_MOST_TRIES):
        step = min((level - reached) / slope, highest_gain - gain)
        if abs(level - reached) <= _AIM_DB or abs(step) < _AIM_DB:
            break
        gain += step
        before, reached = reached, speech_level(amplified(gain), rate)
        slope = max((reached - before) / step, _LEAST_SLOPE)
    if level - reached > _TOLERANCE_DB:
        raise InputError(
            f"level {level:g} is too loud for peaks under -3 dBFS; this speech reaches {math.floor(reached)}"
        )
    return amplified(gain)


def speech_level(blocks: Iterable[Samples], rate: int) -> float:
    """Return the RMS in dBFS, without the pauses. Silence has minus infinity."""
    powers = np.concatenate([np.zeros(0), *_frame_powers(blocks, rate)])
    if not powers.any():
        return -math.inf
    while len(active := powers[powers >= _PAUSE * powers.mean()]) < len(powers):
        powers = active
    return 10 * math.log10(powers.mean())


def _frame_powers(blocks: Iterable[Samples], rate: int) -> Iterator[NDArray[np.float64]]:
    frame = round(_FRAME_SECONDS * rate)
    held = silence = np.zeros(frame, np.float32)  # The first frame held only warms the filter up.
    for block in chain(blocks, [silence]):
        held = np.concatenate([held, block])
        end = len(held) - len(held) % frame
        if end > frame:
            yield np.square(_high_passed(held[:end], rate)[frame:]).reshape(-1, frame).mean(axis=1)
            held = held[end - frame :]


def _without_bass(source: Callable[[], Iterable[Samples]], rate: int) -> Iterator[Samples]:
    earlier = np.zeros(round(_FRAME_SECONDS * rate), np.float32)
    for block in source():
        joined = np.concatenate([earlier, block])
        yield _high_passed(joined, rate)[len(earlier) :].astype(np.float32)
        earlier = joined[-len(earlier) :]


def _high_passed(samples: Samples, rate: int) -> NDArray[np.float64]:
    """A second-order Butterworth filter, applied to the spectrum."""
    size = 1 << len(samples).bit_length()
    s = 1j * np.fft.rfftfreq(size, 1 / rate) / _HIGH_PASS_HZ
    spectrum = np.fft.rfft(samples, size) * s * s / (s * s + math.sqrt(2) * s + 1)
    return np.asarray(np.fft.irfft(spectrum, size)[: len(samples)], np.float64)
