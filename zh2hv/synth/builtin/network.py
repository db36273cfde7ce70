"""The fitted voice: a small network that gives the spectrum of any moment of any sound."""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from zh2hv.synth.builtin.inputs import KNOTS_PER_STATE
from zh2hv.synth.score.phrase import Floats

VOICE_FILE = Path(__file__).with_name("voice.npz")  # Made by training/voice. See VOICE-NOTICE.md.
FORMAT_VERSION = 1


class Network:
    def __init__(self) -> None:
        with np.load(VOICE_FILE) as arrays:
            self._contexts = {name: index for index, name in enumerate(arrays["contexts"].tolist())}
            self._units = {name: index for index, name in enumerate(arrays["units"].tolist())}
            self._state_shares = arrays["state_shares"]
            self._context_vectors = arrays["context_vectors"].astype(np.float32)
            self._knot_vectors = arrays["knot_vectors"].astype(np.float32)
            self._layers: list[tuple[Floats, Floats]] = [
                (arrays[f"weights{number}"].astype(np.float32), arrays[f"bias{number}"].astype(np.float32))
                for number in range(sum(name.startswith("weights") for name in arrays))
            ]

    def positions(self, unit: str, at_pause: bool, progress: Floats) -> Floats:
        """Turn shares of a sound's time, from 0 to 1, into positions among its states."""
        shares = self._state_shares[self._units[unit], int(at_pause)]
        edges = np.cumsum([0, *shares[shares > 0]])
        return np.interp(progress, edges, np.arange(len(edges)))

    def encode(self, context: list[str], unit: str, positions: Floats) -> Floats:
        """Return the network's input for frames of one sound."""
        knots = self._knot_vectors[self._units[unit]]
        place = positions * KNOTS_PER_STATE
        below: NDArray[np.intp] = np.minimum(place.astype(np.intp), len(knots) - 2)
        beyond = (place - below).astype(np.float32)[:, None]
        surroundings = self._context_vectors[[self._contexts.get(name, 0) for name in context]].sum(axis=0)
        encoded: Floats = surroundings + knots[below] * (1 - beyond) + knots[below + 1] * beyond
        return encoded

    def predict(self, encoded: Floats) -> Floats:
        """Return each frame's log amplitude in each band, and last the log odds that it is voiced."""
        hidden = np.maximum(encoded, 0)
        for weights, bias in self._layers[:-1]:
            hidden += np.maximum(hidden @ weights + bias, 0)
        weights, bias = self._layers[-1]
        return hidden @ weights + bias


@cache
def load_network() -> Network:
    return Network()
