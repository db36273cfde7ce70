"""The character of the voices, as filters that any core can apply."""

import numpy as np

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
