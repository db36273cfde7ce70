"""Samples set aside, to be read more than once. Long sound goes to a temporary file."""

import weakref
from collections.abc import Iterable, Iterator
from tempfile import SpooledTemporaryFile

import numpy as np

from zh2hv.audio.resample import Samples

_MEMORY_BYTES = 1 << 22
_BLOCK_SAMPLES = 1 << 16
_SAMPLE_BYTES = np.dtype(np.float32).itemsize


class Spool:
    def __init__(self, blocks: Iterable[Samples]) -> None:
        self._file = SpooledTemporaryFile(_MEMORY_BYTES, prefix="zh2hv-")  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        for block in blocks:
            self._file.write(block.tobytes())
        self.length = self._file.tell() // _SAMPLE_BYTES

    def read(self, start: int, end: int) -> Samples:
        """Return these samples. Before the first and after the last there is silence."""
        samples = np.zeros(end - start, np.float32)
        first, last = max(start, 0), min(end, self.length)
        if first < last:
            self._file.seek(first * _SAMPLE_BYTES)
            data = self._file.read((last - first) * _SAMPLE_BYTES)
            samples[first - start : last - start] = np.frombuffer(data, np.float32)
        return samples

    def blocks(self, span: range) -> Iterator[Samples]:
        for start in span[::_BLOCK_SAMPLES]:
            yield self.read(start, min(start + _BLOCK_SAMPLES, span.stop))
