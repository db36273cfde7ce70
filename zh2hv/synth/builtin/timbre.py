"""From the recorded speaker's spectra to those of a voice."""

from functools import lru_cache

import numpy as np

from zh2hv.synth.builtin.bands import BAND_HZ, RATE
from zh2hv.synth.effects import breath_share, colour_db
from zh2hv.synth.score.phrase import Floats
from zh2hv.synth.voices import Voice

FFT_SIZE = 768
BIN_HZ = np.fft.rfftfreq(FFT_SIZE, 1 / RATE)

_BASE_FORMANTS = {"man": 0.85, "woman": 1.0}  # The recorded speaker is a woman.
_SHARPENING = 0.35  # A network averages, which blurs the formants.
_BLUR_BANDS = 4.0
_NEPERS_PER_DB = np.log(10) / 20


def log_amplitudes(envelope: Floats, voice: Voice, seconds: Floats) -> Floats:
    """Return a voice's log amplitude in each frequency bin, for frames at the given times."""
    colour = colour_db(voice, BIN_HZ, seconds) + _band_limits_db(voice.formants * _BASE_FORMANTS[voice.base])
    bins = envelope @ _band_to_bin(voice.formants * _BASE_FORMANTS[voice.base])
    return bins + np.asarray(colour * _NEPERS_PER_DB, np.float32)


def aperiodicity(voice: Voice) -> Floats:
    """Return the share of each bin's amplitude that is noise, in a voiced frame."""
    clear = np.interp(BIN_HZ, [0, 2000, 4000, 6000, 9000], [0.02, 0.08, 0.25, 0.5, 0.85])
    return np.asarray(clear + (1 - clear) * breath_share(voice, BIN_HZ), np.float32)


@lru_cache(maxsize=32)
def _band_to_bin(formants: float) -> Floats:
    """Return the matrix that sharpens an envelope, and scales its frequencies by `formants`."""
    bands = np.arange(len(BAND_HZ))
    blur = np.exp(-0.5 * (np.subtract.outer(bands, bands) / _BLUR_BANDS) ** 2)
    sharpen = (1 + _SHARPENING) * np.eye(len(bands)) - _SHARPENING * blur / blur.sum(axis=0)
    spread = np.array([np.interp(BIN_HZ / formants, BAND_HZ, row) for row in np.eye(len(bands))])
    matrix: Floats = (sharpen @ spread).astype(np.float32)
    return matrix


def _band_limits_db(formants: float) -> Floats:
    top = BAND_HZ[-1] * formants
    return np.asarray(np.interp(BIN_HZ, [0, 60, top, top + 2000], [-20, 0, 0, -30]))
