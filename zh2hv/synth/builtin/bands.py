"""The grid on which the built-in voice describes sound."""

import numpy as np

from zh2hv.synth.score.phrase import FRAME_SECONDS

RATE = 24_000
HOP = round(RATE * FRAME_SECONDS)
# Evenly spaced on the mel scale, up to where the recordings end.
BAND_HZ = 700 * np.expm1(np.linspace(0, np.log1p(9_800 / 700), 72))
