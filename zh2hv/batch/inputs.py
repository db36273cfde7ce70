"""Find the input files, and cut each into parts."""

import os
import stat
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from zh2hv import files
from zh2hv.errors import InputError
from zh2hv.files.packing import unpacked

PART_LINES = 2000
_PART_CHARACTERS = 200_000  # Keeps memory bounded where lines are long.


class Input(NamedTuple):
    path: str
    title: str  # What its folder of parts would best be called.
    size: int


class Part(NamedTuple):
    number: int
    first: int  # The number of its first line.
    lines: list[str]
    bytes_read: int  # Since the part before.


def find_inputs(paths: Iterable[str], is_output: Callable[[Path], bool]) -> list[Input]:
    """List each file once. Folders are searched in order of name, without their hidden files."""
    seen: set[Path] = set()

    def visit(path: Path, names: tuple[str, ...]) -> Iterator[Input]:
        real, status = Path(os.path.realpath(path)), path.stat()
        if is_output(real) and not names:
            raise InputError(f"{path} is both an input and an output")
        if real in seen or is_output(real):
            return
        seen.add(real)
        if stat.S_ISDIR(status.st_mode):
            for child in sorted(child for child in path.iterdir() if not child.name.startswith(".")):
                yield from visit(child, (*names, child.name))
        elif stat.S_ISREG(status.st_mode) or not names:
            yield Input(str(path), "_".join(names) or path.name, status.st_size)

    found: list[Input] = []
    for path in dict.fromkeys(paths):
        try:
            found += [Input(path, "stdin", 0)] if path == "-" else visit(Path(path), ())
        except OSError as error:
            raise InputError(f"cannot read {error.filename or path}: {error.strerror}") from error
    if not found:
        raise InputError(f"no files in {', '.join(paths)}")
    return found


def read_parts(path: str, encoding: str | None, part_lines: int) -> Iterator[Part]:
    """Yield at least one part, or raise. An error in reading comes after the lines before it."""
    name = files.input_name(path)
    number, first, size, bytes_read = 1, 1, 0, 0
    lines: list[str] = []

    def counted() -> Iterator[bytes]:
        nonlocal bytes_read
        for chunk in files.read_chunks(path):
            bytes_read += len(chunk)
            yield chunk

    try:
        for line in files.decode_lines(unpacked(counted(), name), name, encoding):
            if len(lines) >= part_lines or size >= _PART_CHARACTERS:
                yield Part(number, first, lines, bytes_read)
                number, first, lines, size, bytes_read = number + 1, first + len(lines), [], 0, 0
            lines.append(line)
            size += len(line)
    except InputError as error:
        cause = f"{name}, {error}" if str(error).startswith("line ") else str(error)
        if not lines:
            raise InputError(cause) from error
        yield Part(number, first, lines, bytes_read)
        raise InputError(f"{cause}; its output stops after line {first + len(lines) - 1}") from error
    yield Part(number, first, lines, bytes_read)
