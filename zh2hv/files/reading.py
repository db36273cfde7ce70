"""Read a file, or standard input for "-", as text. Each line is handed on as soon as it arrives."""

import codecs
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from io import BufferedIOBase
from itertools import chain
from pathlib import Path
from typing import cast

from zh2hv import limits
from zh2hv.errors import InputError
from zh2hv.files import guessing, japanese

_CHUNK_BYTES = 1 << 16
_MOST_CHARACTER_BYTES = 4
_LONGEST_CHARACTER = 5  # In chunks, if each brings one byte.
_LINE_BREAK = re.compile(r"\r\n?|\n")  # Not str.splitlines, which also cuts at U+2028 and form feeds.
_NAME_IT = "name its encoding with --encoding"

# Undecodable bytes become a character that no text holds, so that the lines before them still get out.
_DAMAGE = "\udcff"
_MARK_DAMAGE = "zh2hv.mark_damage"
codecs.register_error(_MARK_DAMAGE, lambda error: (_DAMAGE, getattr(error, "end", 0)))

_Piece = tuple[str, str]  # Some text, and the encoding that it came from.


def input_name(path: str) -> str:
    """Return what messages call an input."""
    return "<stdin>" if path == "-" else path


def read_text(path: str, encoding: str | None = None, *, is_script: bool = False) -> str:
    """Return the whole text as saved, less its byte-order mark.

    In a script no guess is refused: its header names the language, and in HV#C only comments are at stake.
    """
    name, texts, length = input_name(path), [], 0
    check = limits.check_script if is_script else limits.check_unit
    for text in _texts(read_chunks(path), name, encoding, is_script):
        length += len(text)
        check(length, name)
        texts.append(text)
    return "".join(texts)


def decode_lines(chunks: Iterator[bytes], name: str, encoding: str | None = None) -> Iterator[str]:
    """Yield the lines of bytes that come in chunks. Messages call them `name`."""
    return split_lines(_texts(chunks, name, encoding))


def read_pieces(path: str, encoding: str | None = None) -> Iterator[str]:
    """Yield the text as it arrives."""
    return _texts(read_chunks(path), input_name(path), encoding)


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """Return bytes that are already at hand as text. Messages call them `name`."""
    return "".join(_texts(iter([data]), name, encoding))


def split_lines(texts: Iterable[str]) -> Iterator[str]:
    """Yield the lines of a text that comes in pieces. A last line break begins no further line."""
    return chain.from_iterable(split_runs(texts))


def split_runs(texts: Iterable[str]) -> Iterator[list[str]]:
    """Yield the same lines in lists: those that each piece completes."""
    open_line: list[str] = []
    after_cr, number, length = False, 1, 0
    for text in filter(None, texts):
        *lines, rest = _LINE_BREAK.split(text.removeprefix("\n") if after_cr else text)
        if lines:
            yield ["".join([*open_line, lines[0]]), *lines[1:]]
            open_line.clear()
        open_line.append(rest)
        number, length = number + len(lines), len(rest) + (0 if lines else length)
        limits.check_unit(length, f"line {number}")
        after_cr = text.endswith("\r")
    if last := "".join(open_line):
        yield [last]


def read_chunks(path: str) -> Iterator[bytes]:
    """Yield the bytes as they arrive."""
    if path == "-" and sys.stdin is None:
        raise InputError("cannot read <stdin>: it is closed")
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else Path(path).open("rb") as file:
            # Unbuffered: Python aborts on exit if a waiting thread holds the lock of stdin's buffer.
            read = file.raw.read if hasattr(file, "raw") else cast(BufferedIOBase, file).read1
            while chunk := read(_CHUNK_BYTES):
                yield chunk
    except OSError as error:
        raise InputError(f"cannot read {input_name(path)}: {error.strerror or error}") from error


def _texts(
    chunks: Iterator[bytes], name: str, encoding: str | None, is_script: bool = False
) -> Iterator[str]:
    """Yield the text up to the first thing that is not text, and then raise InputError."""
    line, last = 1, ""
    for text, used in _pieces(chunks, name, encoding, is_script):
        text = text if last else text.removeprefix("\ufeff")
        stop = re.search(r"[\0\ud800-\udfff]", text)
        good = text[: stop.start()] if stop else text
        yield good
        line += len(_LINE_BREAK.findall(good)) - (last == "\r" and good.startswith("\n"))
        last = good[-1:] or last
        if stop and stop[0] == "\0":
            raise InputError(f"{name}, line {line}: a NUL byte; this is binary data, not {used} text")
        if stop:
            raise InputError(f"{name}, line {line}: not valid {used}; repair it, or {_NAME_IT}")


def _pieces(chunks: Iterator[bytes], name: str, encoding: str | None, is_script: bool) -> Iterator[_Piece]:
    head = _head(chunks)
    chunks = chain([head], chunks)
    if is_script and encoding is None:
        encoding = guessing.header_encoding(head)
    if encoding is None or codecs.lookup(encoding).name == "utf-16":
        # Some kana in Shift-JIS would pass for common Chinese in UTF-16.
        wide = encoding is not None or (
            not (is_script and head.startswith(b"HV#")) and guessing.is_utf16(head)
        )
        encoding = guessing.marked_encoding(head) or (guessing.utf16_order(head) if wide else None)
    if encoding:
        return _known_pieces(chunks, name, encoding)
    if b"\0" in head:
        raise InputError(f"{name} is binary data, not text")
    return _script_pieces(chunks, name) if is_script else _guessed_pieces(chunks, name, is_script)


def _script_pieces(chunks: Iterator[bytes], name: str) -> Iterator[_Piece]:
    """Each script of a file may have its own encoding, as after `cat`."""
    held = bytearray()
    for chunk in chunks:
        held += chunk
        limits.check_script(len(held) // _MOST_CHARACTER_BYTES, name)
    if not japanese.has_japanese(data := bytes(held)):
        parts = (data[at : at + _CHUNK_BYTES] for at in range(0, len(data), _CHUNK_BYTES))
        yield from _guessed_pieces(parts, name, is_script=True)
        return
    is_japanese = is_in_comment = False
    for script, has_japanese_header in japanese.scripts(data):
        is_japanese = is_japanese if is_in_comment else has_japanese_header
        if is_japanese:
            pieces = _known_pieces(iter([script]), name, japanese.likeliest_encoding(script))
        else:
            pieces = _guessed_pieces(iter([script]), name, is_script=True)
        for text, used in pieces:
            if (opened := text.rfind("[")) != (closed := text.rfind("]")):
                is_in_comment = opened > closed
            yield text, used


def _head(chunks: Iterator[bytes]) -> bytes:
    """Take enough to hold a byte-order mark, but never wait for more than a line."""
    head = b""
    while len(head) < 4 and not _LINE_BREAK.search(head.decode("latin-1")) and (chunk := next(chunks, b"")):
        head += chunk
    return head


def _known_pieces(chunks: Iterator[bytes], name: str, encoding: str) -> Iterator[_Piece]:
    decoder = codecs.getincrementaldecoder(encoding)(_MARK_DAMAGE)
    try:
        for chunk in chunks:
            yield decoder.decode(chunk), encoding
        yield decoder.decode(b"", final=True), encoding
    except UnicodeError as error:  # Some codecs give up without asking the error handler.
        raise InputError(f"{name}: not valid {encoding}") from error


def _guessed_pieces(chunks: Iterator[bytes], name: str, is_script: bool) -> Iterator[_Piece]:
    """A pipe cannot be read ahead, so the guess is made again as evidence gathers, until there is plenty."""
    sample, encoding = b"", guessing.UTF8
    for lines in _whole_characters(chunks):
        if len(sample) < guessing.SAMPLE_BYTES and not lines.isascii():
            sample += guessing.evidence(lines)
            encoding = _choose(guessing.likeliest_encoding(sample), name, is_script)
        yield lines.decode(encoding, _MARK_DAMAGE), encoding


def _choose(guess: str | None, name: str, is_script: bool) -> str:
    if is_script:
        # GB18030 pairs up the bytes of Big5 too, so it also serves for comments in both.
        return guessing.UTF8 if guess == guessing.UTF8 else guessing.GB18030
    if guess is None:
        raise InputError(f"{name} cannot be decoded as UTF-8, UTF-16 or GB18030; {_NAME_IT}")
    if guess == guessing.BIG5:
        raise InputError(f"{name} looks like Big5; if it is, pass --encoding big5")
    return guess


def _whole_characters(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Regroup chunks to end between characters: at a break, where a pipe's UTF-8 pauses, or when full."""
    held = bytearray()
    waits = 0
    for chunk in chunks:
        if cut := max(chunk.rfind(b"\n"), chunk.rfind(b"\r")) + 1:
            yield bytes(held) + chunk[:cut]
            held.clear()
            waits = 0
        held += chunk[cut:]
        waits += 1
        if len(held) >= _CHUNK_BYTES:
            cut = _utf8_length(bytes(held)) or _gb18030_length(bytes(held))
        else:
            is_pause = len(chunk) < _CHUNK_BYTES and waits <= _LONGEST_CHARACTER
            cut = _utf8_length(bytes(held)) if is_pause else 0
        if cut:
            yield bytes(held[:cut])
            del held[:cut]
            waits = 1
    yield bytes(held)


def _gb18030_length(data: bytes) -> int:
    """Return how many bytes come before a last character that is cut short."""
    decoder = codecs.getincrementaldecoder(guessing.GB18030)("replace")
    decoder.decode(data)
    return len(data) - len(decoder.getstate()[0])


def _utf8_length(data: bytes) -> int:
    """Return how many bytes are whole characters of UTF-8, or 0 if these are not UTF-8."""
    try:
        return codecs.utf_8_decode(data, "strict", False)[1]
    except UnicodeDecodeError:
        return 0
