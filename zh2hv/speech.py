"""Speech in the public API: a script's sound, held in memory."""

import io
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import BinaryIO

import numpy as np

from zh2hv import limits
from zh2hv.audio import timings
from zh2hv.audio.encode import encode
from zh2hv.audio.formats import check_rate, extension, format_of
from zh2hv.audio.resample import Samples, resample, resampled_length
from zh2hv.audio.spool import Spool
from zh2hv.audio.timings import Timings
from zh2hv.cores import DEFAULT_CORE, load_core
from zh2hv.files import open_output
from zh2hv.rendering import Rendering, allowed_seconds, finished, playable_elements
from zh2hv.synth.core import Core
from zh2hv.synth.voice_file import read_voices


@dataclass(frozen=True, eq=False)
class Audio:
    """Speech, held in memory.

    Attributes:
        samples: Mono float32, between -1 and 1.
        rate: Samples a second.
        timings: When each syllable and event comes, in seconds, as `--timings` writes it in JSON.
    """

    samples: Samples = field(repr=False)
    rate: int
    timings: Timings = field(repr=False)
    _level: float | None = field(default=None, repr=False)  # To be kept at any other rate.

    @property
    def duration(self) -> float:
        """The length in seconds."""
        return len(self.samples) / self.rate

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the sound in the format that the extension names, or the timings to .json or .srt.

        The formats are .wav, .flac, .ogg, .opus and .mp3, at this rate; .sln, .ulaw and .alaw, resampled to
        8000 Hz; and .wav16 and .sln16, resampled to 16000 Hz.
        """
        name = os.fspath(path)
        with open_output(name) as file:
            self._write(name, file)

    def to_bytes(self, extension: str) -> bytes:
        """Return what `save` writes to a file with this extension, such as ".wav" or "alaw"."""
        file = io.BytesIO()
        self._write(f".{extension.removeprefix('.')}", file)
        return file.getvalue()

    def _write(self, name: str, file: BinaryIO) -> None:
        if extension(name) in timings.FORMATS:
            file.write(timings.formatter_for(name)(self.timings).encode())
            return
        audio_format = format_of(name)
        rate = audio_format.fixed_rate or self.rate
        blocks: Iterable[Samples] = [self.samples]
        if rate != self.rate:
            spool = Spool(resample([np.ascontiguousarray(self.samples, np.float32)], self.rate, rate))
            blocks = finished(partial(spool.blocks, range(spool.length)), rate, self._level)
        encode(blocks, resampled_length(len(self.samples), self.rate, rate), rate, audio_format, file)


def render(
    script: str,
    *,
    rate: int | None = None,
    core: str | Core = DEFAULT_CORE,
    voices: str | os.PathLike[str] | None = None,
    model_dir: str | os.PathLike[str] | None = None,
    level: float | None = None,
    margin: float | None = None,
) -> Audio:
    """Speak an HV#C, HV#G or HV#J script.

    Args:
        script: One script, or several that each begin a line.
        rate: Samples a second, from 8000 to 192000; by default the core's own.
        core: "builtin", "neural", or a `Core` of your own.
        voices: A file that defines X0 to X15.
        model_dir: A local copy of the neural core's model.
        level: Bring active speech to this many dBFS, with peaks under -3. Telephones want -22.
        margin: Seconds of silence at each end, besides any pause that the script asks for there.

    Raises:
        InputError: The script or the voices file is faulty, the sound is too long to hold, or an option is
            out of range.
    """
    if not isinstance(script, str):
        raise TypeError(f"script must be a str, not {type(script).__name__}")
    extra_voices = {} if voices is None else read_voices(os.fspath(voices))
    if isinstance(core, str):
        core = load_core(core, None if model_dir is None else os.fspath(model_dir))
    if rate is not None:
        check_rate(rate)
    limits.check_held_audio(allowed_seconds(script), rate or max(core.rate, 1))
    elements = playable_elements(script, extra_voices)
    rendering = Rendering(elements, extra_voices, core, rate, level=level, margin=margin)
    held = bytearray()  # It grows in place, where joining blocks would hold the sound twice.
    for block in rendering.blocks():
        held += np.asarray(block, np.float32).tobytes()
    return Audio(np.frombuffer(held, np.float32), rendering.rate, rendering.timings, level)
