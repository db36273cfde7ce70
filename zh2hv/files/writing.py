"""Write a file whole or not at all."""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from zh2hv.errors import InputError

_STANDARD_OUTPUT = ("-", "/dev/stdout")
_DESCRIPTORS = ("/dev/fd/", "/dev/stderr", "/proc/")


@contextmanager
def open_output(path: str) -> Iterator[BinaryIO]:
    """Open a file, or standard output for "-". A file changes only if the block ends without an error."""
    try:
        with _opener(path) as file:
            yield file
    except BrokenPipeError:
        raise  # The reader has had enough, which is nobody's mistake.
    except OSError as error:
        name = "standard output" if path in _STANDARD_OUTPUT else path
        raise InputError(f"cannot write {name}: {error.strerror or error}") from error


def _opener(path: str) -> AbstractContextManager[BinaryIO]:
    if path in _STANDARD_OUTPUT:
        return _standard_output()
    if path.endswith(("/", os.sep)):
        raise OSError("it names a folder")
    target = Path(path)
    if path.startswith(_DESCRIPTORS) or (target.exists() and not target.is_file()):
        return target.open("ab")  # Devices and pipes cannot be replaced; a folder is refused.
    return _replacement(Path(os.path.realpath(path)))


@contextmanager
def _standard_output() -> Iterator[BinaryIO]:
    if sys.stdout is None:
        raise OSError("it is closed")
    yield sys.stdout.buffer
    sys.stdout.buffer.flush()


@contextmanager
def _replacement(path: Path) -> Iterator[BinaryIO]:
    mode = _mode_to_keep(path)
    draft = path.with_name(f".zh2hv-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if mode is not None:
                draft.chmod(mode)
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except BaseException:
        with suppress(OSError):
            draft.unlink()
        raise


def _mode_to_keep(path: Path) -> int | None:
    """Return the permissions of the file, if there is one. Renaming would not notice that it is read-only."""
    try:
        os.close(os.open(path, os.O_WRONLY))
    except FileNotFoundError:
        return None
    return stat.S_IMODE(path.stat().st_mode)
