"""What the commands that fill a folder share."""

import json
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from zh2hv.errors import InputError

DRAFTS = ".zh2hv-" + "[0-9a-f]" * 16 + ".tmp"  # What `open_output` leaves if it is killed.


@contextmanager
def locked(folder: Path, command: str) -> Iterator[None]:
    """Keep a second run out. The system lets go when this one ends, however it ends."""
    if sys.platform == "win32":
        yield
        return
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # Some network file systems have no locks.
            try:
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise InputError(f"another run of zh2hv {command} is writing to {folder}") from None
        yield
    finally:
        os.close(descriptor)


def json_line(row: object) -> bytes:
    return f"{json.dumps(row)}\n".encode()


def append_rows(path: Path, rows: Iterable[object]) -> None:
    """Add JSON lines to the record of our files. They are on the disk when this returns."""
    with path.open("ab") as file:
        file.writelines(map(json_line, rows))
        file.flush()
        os.fsync(file.fileno())
