"""ITU-T G.711: each 16-bit sample as a sign, a segment of 3 bits and a step of 4.

The standard starts from 14 bits (mu-law) or 13 (A-law). Samples are rounded to those, as sox does it.
"""

import numpy as np
from numpy.typing import NDArray

_MU_BIAS = 33  # Makes each segment begin at a power of two.
_POSITIVE = 0x80


def mu_law(pcm: NDArray[np.int16]) -> NDArray[np.uint8]:
    values = _rounded(pcm, 14)
    sizes = np.minimum(np.abs(values) + _MU_BIAS, (1 << 13) - 1)
    segments = _bit_lengths(sizes) - 6
    steps = (sizes >> (segments + 1)) & 0xF
    return _codes(values, segments, steps, inverted_bits=0x7F)


def a_law(pcm: NDArray[np.int16]) -> NDArray[np.uint8]:
    values = _rounded(pcm, 13)
    sizes = np.where(values < 0, ~values, values)
    segments = np.maximum(_bit_lengths(sizes) - 5, 0)
    steps = (sizes >> np.maximum(segments, 1)) & 0xF
    return _codes(values, segments, steps, inverted_bits=0x55)


def _rounded(pcm: NDArray[np.int16], bits: int) -> NDArray[np.int32]:
    dropped = 16 - bits
    values = (pcm.astype(np.int32) + (1 << (dropped - 1))) >> dropped
    return np.asarray(np.minimum(values, (1 << (bits - 1)) - 1), np.int32)


def _bit_lengths(sizes: NDArray[np.int32]) -> NDArray[np.int32]:
    return np.asarray(np.frexp(sizes)[1], np.int32)


def _codes(
    values: NDArray[np.int32], segments: NDArray[np.int32], steps: NDArray[np.int32], inverted_bits: int
) -> NDArray[np.uint8]:
    return np.asarray((_POSITIVE * (values >= 0) | segments << 4 | steps) ^ inverted_bits, np.uint8)
