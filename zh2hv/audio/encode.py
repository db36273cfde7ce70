"""Samples to the bytes of an audio file: mono, and the same bytes however the samples are cut into blocks."""

import shutil
import struct
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from zh2hv.audio import g711, ogg
from zh2hv.audio.formats import Format, check_rate
from zh2hv.audio.resample import Samples

_BLOCK_SAMPLES = 8192  # libsndfile's Vorbis encoder overflows the stack on a large write.
_WAV_HEADER = struct.Struct("<4sI4s 4sIHHIIHH 4sI")
_FULL_SCALE = 32767
_SHORTEST_SECONDS = 0.2  # With no samples, FLAC and MP3 would be files of no bytes.
_COMPANDERS = {"ULAW": g711.mu_law, "ALAW": g711.a_law}


def encode(blocks: Iterable[Samples], length: int, rate: int, audio_format: Format, file: BinaryIO) -> None:
    """Write `length` samples. The file may be a pipe."""
    check_rate(rate, audio_format)
    if audio_format.container == "WAV":
        file.write(wav_header(length, rate))
    if audio_format.container in ("WAV", "RAW"):
        compand = _COMPANDERS.get(audio_format.encoding)
        for samples in map(pcm, blocks):
            file.write((compand(samples) if compand else samples).tobytes())
        return
    if not length:
        blocks = [np.zeros(round(_SHORTEST_SECONDS * rate), np.float32)]
    # These encoders go back to finish their headers, so they need a real file.
    with TemporaryDirectory(prefix="zh2hv-") as folder:
        draft = Path(folder, "draft")
        _compress(blocks, rate, audio_format, draft)
        with draft.open("rb") as encoded:
            copy = ogg.copy_with_fixed_serial if audio_format.container == "OGG" else shutil.copyfileobj
            copy(encoded, file)


def wav_header(length: int, rate: int) -> bytes:
    size = 2 * length
    riff_size = _WAV_HEADER.size - 8 + size
    if riff_size >= 1 << 32:
        raise OSError(f"{length / rate / 3600:.1f} hours is more than a WAV file holds; write FLAC")
    layout = (1, 1, rate, 2 * rate, 2, 16)  # PCM, mono, samples and bytes a second, bytes and bits a sample.
    return _WAV_HEADER.pack(b"RIFF", riff_size, b"WAVE", b"fmt ", 16, *layout, b"data", size)


def pcm(samples: Samples) -> NDArray[np.int16]:
    return np.rint(np.clip(samples, -1, 1) * _FULL_SCALE).astype("<i2")


def _compress(blocks: Iterable[Samples], rate: int, audio_format: Format, path: Path) -> None:
    import soundfile

    try:
        with soundfile.SoundFile(
            path, "w", rate, 1, audio_format.encoding, format=audio_format.container
        ) as file:
            for block in even_blocks(blocks):
                file.write(pcm(block))
    except soundfile.LibsndfileError as error:
        raise OSError(f"the {audio_format.container} encoder failed: {error.error_string}") from error


def even_blocks(blocks: Iterable[Samples]) -> Iterator[Samples]:
    held = np.zeros(0, np.float32)
    for block in blocks:
        held = np.concatenate([held, block]) if len(held) else block
        while len(held) >= _BLOCK_SAMPLES:
            yield held[:_BLOCK_SAMPLES]
            held = held[_BLOCK_SAMPLES:]
    yield held
