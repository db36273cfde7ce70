"""Standard output and standard error: UTF-8 in any locale, and quiet when their reader has gone."""

import atexit
import gc
import io
import os
import signal
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from zh2hv.answers import LINE_SEPARATOR, encode_line
from zh2hv.files import open_output


def set_up() -> None:
    """Make messages UTF-8. File names that the locale could not decode go out as they came in."""
    gc.set_threshold(100_000)  # We make many objects and few cycles, so frequent searches are wasted.
    atexit.register(gc.freeze)  # Or Python would search all our caches several times as it ends.
    if isinstance(sys.stderr, io.TextIOWrapper):
        sys.stderr.reconfigure(encoding="utf-8", errors="surrogateescape")


def tell(message: str) -> None:
    """Put one line on standard error. The work goes on if nobody is listening."""
    if sys.stderr is not None:
        with suppress(OSError):
            print("zh2hv:", LINE_SEPARATOR.sub(" ", message), file=sys.stderr, flush=True)


def prompt_if_terminal(path: str) -> None:
    """Say what the command is waiting for, if the input is the keyboard."""
    if path == "-" and sys.stdin is not None and sys.stdin.isatty():
        end = "Ctrl-Z and Enter" if os.name == "nt" else "Ctrl-D"
        tell(f"reading standard input; end it with {end}, or see zh2hv --help")


def write_lines(lines: Iterable[str], path: str = "-") -> None:
    """Write each line as soon as it is made, so that a program at the end of a pipe gets its answer."""
    with unwinding_on_sigterm(), open_output(path) as file:
        put_lines(lines, file)


def put_lines(lines: Iterable[str], file: BinaryIO) -> None:
    for line in lines:
        file.write(encode_line(line))
        file.flush()


def finish() -> None:
    """Drop output that cannot be written, or Python would try again on exit and complain."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@contextmanager
def unwinding_on_sigterm() -> Iterator[None]:
    """Let `kill` and `timeout` remove a half-written file, as Ctrl-C does."""
    previous = None
    with suppress(ValueError):  # Only the main thread may set a handler.
        previous = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        if previous is not None:
            signal.signal(signal.SIGTERM, previous)
