"""Write a file whole or not at all."""

import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from zh2hv.errors import InputError

STANDARD_OUTPUT = ("-", "/dev/stdout")
_DESCRIPTORS = ("/dev/fd/", "/dev/stderr", "/proc/")

Output = tuple[str, Callable[[BinaryIO], object]]  # A path, and what fills it.


def write_together(outputs: Iterable[Output]) -> None:
    """Write several files. None changes until all are written."""
    with ExitStack() as stack:
        for path, fill in outputs:
            file = stack.enter_context(open_output(path))
            fill(file)
            file.flush()


@contextmanager
def open_output(path: str) -> Iterator[BinaryIO]:
    """Open a file, or standard output for "-". A file changes only if the block ends without an error."""
    try:
        with _opener(path) as file:
            yield file
    except BrokenPipeError:
        raise  # The reader has had enough, which is nobody's mistake.
    except OSError as error:
        name = "standard output" if path in STANDARD_OUTPUT else path
        raise InputError(f"cannot write {name}: {error.strerror or error}") from error


def _opener(path: str) -> AbstractContextManager[BinaryIO]:
    if path in STANDARD_OUTPUT:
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
