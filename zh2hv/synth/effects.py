"""The character of the voices, as filters that any core can apply."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from zh2hv.synth.score.phrase import Floats
from zh2hv.synth.voices import Voice

# Each effect's filter: frequencies in Hz, and the gain at each in dB.
_CURVES = {
    "none": ([0], [0]),
    "radio": ([150, 400, 1800, 3200, 4500], [-30, 0, 6, 3, -40]),
    "nasal": ([250, 650, 1100, 1600, 2400, 4000], [2, -12, 7, -6, 5, -6]),
    "water": ([500, 1500, 4000], [-2, -8, -26]),
    "synth": ([300, 3000], [-5, 0]),
}
# Some also have a resonance that sweeps up and down: its middle in Hz, octaves to each side, sweeps a second.
_SWEEPS = {"water": (700, 1.0, 7.0), "synth": (2000, 1.2, 1.3)}
_SWEEP_DB = 10


def colour_db(voice: Voice, hz: Floats, seconds: Floats) -> Floats:
    """Return the gain at each frequency: one row, or a row for each time if the filter moves."""
    octaves = np.log2(np.maximum(hz, 1) / 1000)
    gain: Floats = np.interp(hz, *_CURVES[voice.effect]) + voice.brightness * octaves.clip(0)
    if voice.effect not in _SWEEPS:
        return gain
    middle, depth, rate = _SWEEPS[voice.effect]
    peak = np.log2(middle / 1000) + depth * np.sin(2 * np.pi * rate * seconds)
    swept: Floats = gain + _SWEEP_DB * np.exp(-((np.subtract.outer(peak, octaves) / 0.35) ** 2))
    return swept


def with_character(samples: Floats, rate: int, voice: Voice, start_seconds: float) -> Floats:
    """Filter finished speech, and turn some of it to breath, for a core that cannot do so at the source."""
    if voice.effect == "none" and not voice.brightness and not voice.breath:
        return samples
    hop = rate // 200
    size = 4 * hop
    window = np.hanning(size + 1)[:-1]
    padded = np.pad(samples, (size, size + -len(samples) % hop))
    spectra = np.fft.rfft(sliding_window_view(padded, size)[::hop] * window)
    hz = np.fft.rfftfreq(size, 1 / rate)
    share = breath_share(voice, hz)
    scattered = np.abs(spectra) * np.exp(2j * np.pi * np.random.default_rng(0).random(spectra.shape))
    spectra = spectra * np.sqrt(1 - share**2) + 2 * scattered * share  # Pieces out of phase add up to half.
    seconds = start_seconds + (np.arange(len(spectra)) - 2) * hop / rate
    pieces = np.fft.irfft(spectra * 10 ** (colour_db(voice, hz, seconds) / 20)) * window / 1.5
    joined = np.zeros((len(pieces) + 3, hop))
    for part in range(4):
        joined[part : part + len(pieces)] += pieces[:, part * hop : (part + 1) * hop]
    return np.asarray(joined.ravel()[size : size + len(samples)], np.float32)


def breath_share(voice: Voice, hz: Floats) -> Floats:
    """Return the share of the amplitude at each frequency that breath turns to noise."""
    return np.asarray(np.interp(hz, [0, 1500], [voice.breath**2, voice.breath]))
