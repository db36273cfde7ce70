"""The synthesis cores that have a name. Each is loaded on first use, and once."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING

from zh2hv.errors import InputError

if TYPE_CHECKING:
    from zh2hv.synth.core import Core


@cache
def _builtin() -> Core:
    from zh2hv.synth.builtin import BuiltinCore

    return BuiltinCore()


CORES: dict[str, Callable[[], Core]] = {"builtin": _builtin}
DEFAULT_CORE = "builtin"


def load_core(name: str) -> Core:
    if name not in CORES:
        raise InputError(f"core must be {' or '.join(CORES)}, not {name!r}")
    return CORES[name]()
