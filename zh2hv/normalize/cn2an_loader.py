"""Loading the one part of cn2an that words integers.

`import cn2an` takes about 0.2 s, nearly all of it for parsers that we never call: its own, and those of its
dependency proces. So its an2cn module is run by itself, unchanged, without either package's __init__.
Both packages stay as they are for anyone else who imports them.
"""

import builtins
import sys
from collections.abc import Callable
from functools import cache
from importlib import import_module
from importlib.util import find_spec, module_from_spec
from types import ModuleType
from typing import Any, cast


@cache
def load_an2cn() -> Callable[[str], str]:
    try:
        converter = _an2cn_module().An2Cn()
    except (ImportError, AttributeError):  # Another layout, as in a frozen application: the slow way works.
        converter = import_module("cn2an")
    return cast(Callable[[str], str], converter.an2cn)


def _an2cn_module() -> ModuleType:
    spec = find_spec(f"{_bare_package('cn2an')}.an2cn")
    if spec is None or spec.loader is None:
        raise ImportError("cn2an.an2cn")
    module = module_from_spec(spec)
    vars(module)["__builtins__"] = {**vars(builtins), "__import__": _import_without_proces}
    spec.loader.exec_module(module)
    return module


def _import_without_proces(name: str, *arguments: Any) -> ModuleType:
    if name == "proces":
        return import_module(f"{_bare_package('proces')}.preprocess")
    return builtins.__import__(name, *arguments)


def _bare_package(package: str) -> str:
    """Return a private name under which a package's modules import without its __init__."""
    spec = find_spec(package)
    if spec is None or not spec.submodule_search_locations:
        raise ImportError(package)
    bare = ModuleType(f"_zh2hv_{package}")
    bare.__path__ = list(spec.submodule_search_locations)
    sys.modules.setdefault(bare.__name__, bare)
    return bare.__name__
