"""Audio formats as streams. A file's encoder goes back to finish its header, which a reply cannot do."""

import io
from collections.abc import Iterator
from typing import Any, NamedTuple

import soundfile

from zh2hv.audio.encode import even_blocks, pcm, wav_header
from zh2hv.audio.formats import FORMATS, WAV, Format
from zh2hv.rendering import Rendering


class Encoding(NamedTuple):
    media_type: str
    audio_format: Format


ENCODINGS = {
    "mp3": Encoding("audio/mpeg", FORMATS[".mp3"]),
    "opus": Encoding("audio/ogg", FORMATS[".opus"]),
    "flac": Encoding("audio/flac", FORMATS[".flac"]),
    "wav": Encoding("audio/wav", WAV),
    "pcm": Encoding("audio/pcm", Format("RAW", "PCM_16")),
}
# With a constant bit rate, a player can tell an MP3's length without the header that is written last.
_MP3_OPTIONS: dict[str, Any] = {"bitrate_mode": "CONSTANT", "compression_level": 0.6}
_FLAC_LENGTH = slice(22, 26)  # The low 32 bits of the count of samples, in STREAMINFO (RFC 9639).


def encoded(rendering: Rendering, audio_format: Format) -> Iterator[bytes]:
    """Yield the bytes as they are made. The first piece holds sound, and not just a header."""
    if audio_format.container not in ("WAV", "RAW"):
        yield from _compressed(rendering, audio_format)
        return
    header = wav_header(rendering.length, rendering.rate) if audio_format.container == "WAV" else b""
    for block in rendering.blocks():
        yield header + pcm(block).tobytes()
        header = b""
    yield header


def _compressed(rendering: Rendering, audio_format: Format) -> Iterator[bytes]:
    container, sink = audio_format.container, _Sink()
    options = _MP3_OPTIONS if container == "MP3" else {}

    def taken() -> bytes:
        if container == "FLAC" and not sink.sent:
            sink.held[_FLAC_LENGTH] = rendering.length.to_bytes(4, "big")
        return sink.take()

    with soundfile.SoundFile(
        sink, "w", rendering.rate, 1, audio_format.encoding, format=container, **options
    ) as file:
        for block in rendering.blocks():
            for part in even_blocks([block]):
                file.write(pcm(part))
                if len(sink.held) > _Sink.HEADER_BYTES:
                    yield taken()
    yield taken()


class _Sink:
    """A file that forgets what has been sent, and ignores later changes to it."""

    HEADER_BYTES = 1024  # More than any of the headers.

    def __init__(self) -> None:
        self.held = bytearray()
        self.sent = self._at = 0

    def take(self) -> bytes:
        piece = bytes(self.held)
        self.sent += len(piece)
        self.held.clear()
        return piece

    def write(self, data: bytes) -> int:
        start = self._at - self.sent
        kept = data[max(-start, 0) :]
        self.held[max(start, 0) : max(start, 0) + len(kept)] = kept
        self._at += len(data)
        return len(data)

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._at = offset + (0, self._at, self.sent + len(self.held))[whence]
        return self._at

    def tell(self) -> int:
        return self._at
