"""Curves over a phrase's frames, drawn as straight lines between points."""

from collections.abc import Iterable

import numpy as np

from zh2hv.synth.score.phrase import Floats

Point = tuple[float, float]  # A frame and a value.


def through(points: Iterable[Point], frames: int) -> Floats:
    """Return a curve that is level beyond its points, and 0 if it has none. Two on one frame make a step."""
    places, values = np.array(list(points) or [(0, 0)], dtype=float).T
    return np.asarray(np.interp(np.arange(frames) + 0.5, places, values))


def summed(layers: Iterable[Iterable[Point]], frames: int) -> Floats:
    return sum((through(points, frames) for points in layers), np.zeros(frames))


def smoothed(curve: Floats, reach: int) -> Floats:
    """Spread each step over `reach` frames to either side."""
    window = np.hanning(2 * reach + 3)[1:-1]
    padded = np.concatenate([np.full(reach, curve[0]), curve, np.full(reach, curve[-1])])
    return np.convolve(padded, window / window.sum(), "valid")
