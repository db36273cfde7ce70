"""Kokoro-82M: symbols to lengths and pitch, and those to samples."""

import json
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from zh2hv.synth.neural import files
from zh2hv.synth.neural.graph import PLAN, SPEED, STYLE, TOKENS, load_halves
from zh2hv.synth.score.phrase import Floats

RATE = 24_000
STEP_SECONDS = 0.025
_EDGE = "$"
_STYLE_SHAPE = (510, 1, 256)  # A style for each count of symbols.


class Plan(NamedTuple):
    lengths: Floats  # In steps, for each symbol and for an edge before and after them.
    pitch: Floats  # In Hz, twice a step.
    energy: Floats  # Twice a step.


class Model:
    def __init__(self, model_dir: str | None) -> None:
        self._model_dir = model_dir
        path = files.model_file("tokenizer.json", model_dir)
        try:
            self._ids: dict[str, int] = dict(json.loads(path.read_bytes())["model"]["vocab"])
        except (OSError, ValueError, LookupError, TypeError):
            raise files.damaged(path, "is damaged") from None
        self._planner, self._speaker = load_halves(files.model_file("onnx/model.onnx", model_dir))
        self._styles: dict[str, Floats] = {}
        # A script is scored more than once: for its length, its timings and its sound.
        self.plan = lru_cache(maxsize=4096)(self._plan)

    def _plan(self, symbols: str, speaker: str) -> Plan:
        """Return how the model would say the symbols."""
        inputs = {**self._inputs(symbols, speaker), SPEED: np.ones(1, np.float32)}
        return Plan(*(values.ravel() for values in self._planner.run(None, inputs)))

    def speak(self, symbols: str, speaker: str, plan: Plan) -> Floats:
        shaped = plan.lengths[None], plan.pitch[None, None], plan.energy[None, None]
        inputs = {name: values.astype(np.float32) for name, values in zip(PLAN, shaped, strict=True)}
        samples: Floats = self._speaker.run(None, self._inputs(symbols, speaker) | inputs)[0][0]
        return samples

    def _inputs(self, symbols: str, speaker: str) -> dict[str, Any]:
        ids = [self._ids[symbol] for symbol in _EDGE + symbols + _EDGE]
        return {TOKENS: np.array([ids], np.int64), STYLE: self._style(speaker)[len(symbols) - 1]}

    def _style(self, speaker: str) -> Floats:
        if speaker not in self._styles:
            path = files.voice_file(speaker, self._model_dir)
            values = np.fromfile(path, "<f4")
            if values.size != np.prod(_STYLE_SHAPE) or not np.isfinite(values).all():
                raise files.damaged(path, "is not a whole voice")
            self._styles[speaker] = values.reshape(_STYLE_SHAPE)
        return self._styles[speaker]
