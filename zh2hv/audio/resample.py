"""Change the rate of a stream. The filter keeps its state from block to block, so there is no seam."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

Samples = NDArray[np.float32]


def resampled_length(length: int, old_rate: int, new_rate: int) -> int:
    return length * new_rate // old_rate


def resample(blocks: Iterable[Samples], old_rate: int, new_rate: int) -> Iterator[Samples]:
    """Yield exactly `resampled_length` samples, in step with the input."""
    if old_rate == new_rate:
        yield from blocks
        return
    import soxr

    stream = soxr.ResampleStream(old_rate, new_rate, 1, dtype="float32")
    taken = given = 0
    for block in blocks:
        output = stream.resample_chunk(block)
        taken, given = taken + len(block), given + len(output)
        yield output
    # A header may have promised the length, so it must not hang on how the library rounds.
    rest = stream.resample_chunk(np.zeros(8, np.float32), last=True)
    yield rest[: resampled_length(taken, old_rate, new_rate) - given]
