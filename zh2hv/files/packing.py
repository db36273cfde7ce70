"""Unpack gzip as it is read, whatever the file is called."""

import zlib
from collections.abc import Iterator
from itertools import chain

from zh2hv.errors import InputError

_MAGIC = b"\x1f\x8b"
_GZIP_WINDOW = 16 + zlib.MAX_WBITS
_CHUNK_BYTES = 1 << 16


def unpacked(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """Yield the content of a gzip file, or any other file as it is."""
    head = b""
    while len(head) < len(_MAGIC) and (chunk := next(chunks, b"")):
        head += chunk
    if not head.startswith(_MAGIC):
        yield from filter(None, chain([head], chunks))
        return
    try:
        yield from filter(None, _members(chain([head], chunks)))
    except EOFError:
        raise InputError(f"{name}: the gzip file is truncated") from None
    except zlib.error as error:
        raise InputError(f"{name}: the gzip file is damaged ({str(error).rpartition(': ')[2]})") from error


def _members(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """`cat` and bgzip put several members in one file, and tapes pad it with zeros."""
    member = zlib.decompressobj(_GZIP_WINDOW)
    for data in chunks:
        while data := data.lstrip(b"\0") if member.eof else data:
            if member.eof:
                member = zlib.decompressobj(_GZIP_WINDOW)
            yield member.decompress(data, _CHUNK_BYTES)
            data = member.unused_data if member.eof else member.unconsumed_tail
    yield member.flush()
    if not member.eof:
        raise EOFError
