"""Source and filter: pulses and noise, shaped frame by frame."""

from functools import cache
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from zh2hv.synth.builtin.bands import HOP, RATE
from zh2hv.synth.builtin.timbre import BIN_HZ, FFT_SIZE
from zh2hv.synth.score.phrase import Floats

_WINDOW = np.hanning(2 * HOP + 1)[:-1].astype(np.float32)
_PULSE_TAPS = np.arange(-7, 9)
_LEAD = 48  # Samples of room for what the filters do before an impulse.


def vocode(log_amplitudes: Floats, noise_share: Floats, pitch: Floats) -> Floats:
    """Return samples for frames of log amplitudes and noise shares by bin, and of pitch in Hz."""
    frames = len(pitch)
    noise = np.random.default_rng(0).standard_normal(frames * HOP, dtype=np.float32)
    source = _analysed(_pulses(pitch)) * np.sqrt(1 - noise_share**2) + _analysed(noise) * noise_share
    phases = log_amplitudes @ _to_minimum_phase() + _dispersion()
    filters = np.exp(log_amplitudes) * (np.cos(phases) + 1j * np.sin(phases))
    pieces = np.fft.irfft(source * filters)
    hops = -(-FFT_SIZE // HOP)
    samples = np.zeros((frames + hops, HOP), dtype=np.float32)
    for hop in range(hops):
        piece = pieces[:, hop * HOP : (hop + 1) * HOP]
        samples[hop : hop + frames, : piece.shape[1]] += piece
    return samples.ravel()[HOP // 2 + _LEAD :][: frames * HOP]


def _pulses(pitch: Floats) -> Floats:
    """Return a train of pulses with a power of 1, placed between samples so that a high voice stays clean."""
    times = np.arange(len(pitch) * HOP)
    cycles = np.cumsum(np.interp(times, (np.arange(len(pitch)) + 0.5) * HOP, pitch)) / RATE
    moments = np.interp(np.arange(1, int(cycles[-1]) + 1), cycles, times)
    heights = np.sqrt(RATE / pitch[(moments // HOP).astype(np.intp)])
    places = moments.astype(np.intp)[:, None] + _PULSE_TAPS
    offsets = places - moments[:, None]
    shapes = heights[:, None] * np.sinc(offsets) * np.cos(np.pi * offsets / len(_PULSE_TAPS)) ** 2
    train = np.bincount(places.clip(0, len(times) - 1).ravel(), shapes.ravel(), len(times))
    return train.astype(np.float32)


def _analysed(samples: Floats) -> NDArray[Any]:
    windows = sliding_window_view(np.pad(samples, HOP // 2), 2 * HOP)[::HOP]
    return np.fft.rfft(windows * _WINDOW, FFT_SIZE)


@cache
def _to_minimum_phase() -> Floats:
    """Return the matrix from log amplitudes to the phases that a vocal tract with them would have."""
    cepstra = np.fft.irfft(np.eye(len(BIN_HZ)))[:, : FFT_SIZE // 2]
    return (2 * np.fft.rfft(cepstra, FFT_SIZE).imag).astype(np.float32)


@cache
def _dispersion() -> Floats:
    """Return phases that spread each pulse over two milliseconds. A sharp one buzzes, and peaks too high."""
    delays = _LEAD + np.interp(BIN_HZ, [0, 800, 4000, 12000], [-24, 0, 30, 40])
    return np.asarray(2 * np.pi * (delays[0] - np.cumsum(delays)) / FFT_SIZE, np.float32)
