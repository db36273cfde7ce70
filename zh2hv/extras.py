"""The parts that a plain install leaves out."""

from importlib.util import find_spec

from zh2hv.errors import InputError


def require(extra: str, purpose: str, *modules: str) -> None:
    if not all(map(find_spec, modules)):
        raise InputError(
            f'{purpose} needs the extra zh2hv[{extra}]: in a clone, run pip install ".[{extra}]"'
        )
