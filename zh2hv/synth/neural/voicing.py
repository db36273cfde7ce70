"""Keeping the model on the pitch. Left alone, it creaks on low tones and at the end of a phrase."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from zh2hv.synth.score.phrase import Floats

_BAND_HZ = (4000, 6000)  # The pitch is heard below this. Above, the voice keeps its own breath.
_PERIODS = 2  # To either side.
_MOST_MADE_UP = 3.0
_PULSE = 512  # Samples.


def held_to_pitch(samples: Floats, hz: Floats, voiced: Floats, rate: int) -> Floats:
    """Average each period of the wanted pitch with its neighbours. Sound on that pitch stays as it is.

    `hz` and `voiced`, from 0 to 1, have a value for each sample.
    """
    times = np.arange(len(samples))
    spectrum = np.fft.rfft(samples)
    low = np.fft.irfft(
        spectrum * np.interp(np.fft.rfftfreq(len(samples), 1 / rate), _BAND_HZ, [1, 0]), len(samples)
    )
    cycles = np.cumsum(hz) / rate
    steps = range(-_PERIODS, _PERIODS + 1)
    weights = np.hanning(len(steps) + 2)[1:-1]
    averaged = np.zeros(len(samples))
    for step, weight in zip(steps, weights / weights.sum(), strict=True):
        averaged += weight * np.interp(np.interp(cycles + step, cycles, times), times, low)
    averaged *= np.minimum(_size(low, rate) / _size(averaged, rate), _MOST_MADE_UP)
    return np.asarray(samples + voiced * (averaged - low), np.float32)


def as_robot(samples: Floats, hz: float, voiced: Floats, rate: int) -> Floats:
    """Make the voiced sound anew from even pulses, each with the spectrum of its moment."""
    hop = rate // 400
    window = np.hanning(3 * hop)  # Too short to tell harmonics apart.
    padded = np.pad(samples, _PULSE)
    powers = np.abs(np.fft.rfft(sliding_window_view(padded, len(window))[::hop] * window, _PULSE)) ** 2
    spread = np.exp(
        -2j * np.pi * np.cumsum(np.linspace(0.3, 0.7, _PULSE // 2 + 1))
    )  # A sharp pulse would clip.
    pulses = np.zeros(len(padded))
    for at in np.arange(_PULSE, _PULSE + len(samples), rate / hz).round().astype(int):
        spectrum = np.sqrt(powers[at // hop - 4 : at // hop + 2].mean(axis=0))
        pulses[at - _PULSE // 2 : at + _PULSE // 2] += np.fft.irfft(spectrum * spread)
    pulses = pulses[_PULSE:-_PULSE] * np.sqrt(rate / hz / (window**2).sum())
    return np.asarray(samples + voiced * (pulses - samples), np.float32)


def _size(samples: Floats, rate: int) -> Floats:
    """Return the root mean square around each sample."""
    hop = rate // 200
    window = np.hanning(8 * hop)
    powers = sliding_window_view(np.pad(samples**2, 4 * hop), len(window))[::hop] @ window / window.sum()
    return np.asarray(
        np.sqrt(np.interp(np.arange(len(samples)) / hop, np.arange(len(powers)), powers) + 1e-10)
    )
