"""Make an Ogg file reproducible. libsndfile puts a random serial number on every page (RFC 3533)."""

import zlib
from collections.abc import Iterator
from typing import BinaryIO

_HEADER_BYTES = 27
_SERIAL = slice(14, 18)
_CHECKSUM = slice(22, 26)
_MIRRORED = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))


def copy_with_fixed_serial(source: BinaryIO, target: BinaryIO) -> None:
    """The number comes from the sound, because files that are joined end to end need different ones."""
    serial = 0
    for page in _pages(source):
        serial = zlib.crc32(page[_HEADER_BYTES:], serial)
    for page in _pages(source):
        page[_SERIAL] = (serial >> 1).to_bytes(4, "little")  # Some readers take it for signed.
        page[_CHECKSUM] = bytes(4)
        page[_CHECKSUM] = _checksum(page)
        target.write(page)


def _pages(file: BinaryIO) -> Iterator[bytearray]:
    file.seek(0)
    while header := file.read(_HEADER_BYTES):
        segment_sizes = file.read(header[-1])
        yield bytearray(header + segment_sizes + file.read(sum(segment_sizes)))


def _checksum(page: bytearray) -> bytes:
    """Ogg's CRC is zlib's with the bits in the opposite order, and with no inversion at either end."""
    mirrored = zlib.crc32(page.translate(_MIRRORED), 0xFFFFFFFF) ^ 0xFFFFFFFF
    return mirrored.to_bytes(4, "big").translate(_MIRRORED)
