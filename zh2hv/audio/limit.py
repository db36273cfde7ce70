"""Keep a stream under full scale by turning it down smoothly around each peak, which never clips a wave."""

from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from zh2hv.audio.resample import Samples

CEILING = 0.89  # -1 dBFS, which leaves room for the overshoot of MP3 and Vorbis.
_REACH_SECONDS = 0.01  # Twice this spans a low voice's period, so the gain does not ride the wave.


def limit(blocks: Iterable[Samples], rate: int, ceiling: float = CEILING) -> Iterator[Samples]:
    """Yield as many samples as come in. Those far from any peak are unchanged."""
    reach = round(_REACH_SECONDS * rate)
    margin = 2 * reach  # How far a sample's gain looks, to either side.
    held = silence = np.zeros(margin, np.float32)
    for block in chain(blocks, [silence]):
        held = np.concatenate([held, block])
        if len(held) > 2 * margin:
            yield _limited_middle(held, reach, ceiling)
            held = held[-2 * margin :]


def _limited_middle(samples: Samples, reach: int, ceiling: float) -> Samples:
    """Each value in a sample's mean is at most the gain that this sample needs, so the mean is too."""
    middle = samples[2 * reach : -2 * reach]
    sizes = np.abs(samples)
    if sizes.max() <= ceiling:
        return middle
    width = 2 * reach + 1
    cuts = 1 - ceiling / np.maximum(_running_max(sizes, width), ceiling, dtype=np.float64)
    sums = np.concatenate([[0], np.cumsum(cuts)])
    limited: Samples = (middle * (1 - (sums[width:] - sums[:-width]) / width)).astype(np.float32)
    return limited


def _running_max(values: Samples, width: int) -> Samples:
    covered = 1
    while covered < width:
        step = min(covered, width - covered)
        values = np.maximum(values[:-step], values[step:])
        covered += step
    return values
