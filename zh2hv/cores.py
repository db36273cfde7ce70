"""The synthesis cores that have a name. Each is loaded on first use, and once."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

from zh2hv.errors import InputError, OptionError
from zh2hv.extras import require

if TYPE_CHECKING:
    from zh2hv.synth.core import Core


CORES = ("builtin", "neural")
DEFAULT_CORE = "builtin"


def check_core(name: str) -> None:
    if name not in CORES:
        raise OptionError(f"core must be {' or '.join(CORES)}, not {name!r}")


@cache
def load_core(name: str, model_dir: str | None = None) -> Core:
    check_core(name)
    if name == "builtin":
        if model_dir is not None:
            raise InputError("a model folder applies to the neural core alone")
        from zh2hv.synth.builtin import BuiltinCore

        return BuiltinCore()
    require("neural", "the neural core", "onnxruntime", "onnx", "huggingface_hub")
    from zh2hv.synth.neural import NeuralCore

    return NeuralCore(model_dir)
