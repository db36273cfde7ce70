"""The build hook: wheels and editable installs get a compiled base index, so a first run builds nothing."""

import sys
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BaseIndexHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        sys.path.insert(0, self.root)
        from base_index.compile import ensure_index

        ensure_index()
