"""Reading one row of a SQLite file in lexicon/, from any thread or process."""

import os
import sqlite3
import threading
from typing import Any

from zh2hv.tables import DATA

_local = threading.local()


def row(file: str, query: str, key: str) -> Any:
    # A connection may be used neither by another thread nor after a fork.
    if getattr(_local, "process", None) != os.getpid():
        _local.connections, _local.process = {}, os.getpid()
    if file not in _local.connections:
        path = DATA / "lexicon" / file
        if not path.is_file():
            raise FileNotFoundError(f"{path} is missing: install zh2hv with pip, which compiles it")
        _local.connections[file] = sqlite3.connect(f"{path.absolute().as_uri()}?immutable=1", uri=True)
    return _local.connections[file].execute(query, (key,)).fetchone()
