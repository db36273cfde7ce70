"""Digests of all that an output depends on, besides its lines."""

import json
import os
from collections.abc import Iterable
from functools import cache
from hashlib import sha256
from pathlib import Path

from zh2hv.tables import DATA
from zh2hv.version import __version__


def digest(data: bytes) -> str:
    return sha256(data).hexdigest()[:32]


@cache
def edition() -> str:
    """Name this zh2hv. In a checkout the tables may be edited while the version stays."""
    tables = sorted(table for folder in ("rules", "lexicon") for table in (DATA / folder).rglob("*.tsv"))
    content = b"".join(table.read_bytes().replace(b"\r", b"") for table in tables)
    return f"{__version__} (tables {digest(content)[:8]})"


def recipe(options: object, lexicons: Iterable[str]) -> str:
    return digest(json.dumps([edition(), options, [*map(_content, lexicons)]], sort_keys=True).encode())


def _content(path: str) -> str:
    # A pipe cannot be read twice, so it counts as changed.
    return digest(Path(path).read_bytes() if Path(path).is_file() else os.urandom(16))
