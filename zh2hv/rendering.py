"""A script to audio: parse, score, sound, resample, limit."""

import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import BinaryIO

import numpy as np

from zh2hv.audio import timings
from zh2hv.audio.encode import encode
from zh2hv.audio.formats import Format, check_rate, extension, format_of
from zh2hv.audio.limit import limit
from zh2hv.audio.resample import Samples, resample, resampled_length
from zh2hv.audio.timings import Timings
from zh2hv.cores import DEFAULT_CORE, load_core
from zh2hv.errors import InputError
from zh2hv.files import open_output
from zh2hv.hvscript.elements import Element, Fault, ScriptError
from zh2hv.hvscript.script import parse
from zh2hv.synth.core import Core
from zh2hv.synth.score import score, undefined_voices
from zh2hv.synth.score.phrase import FRAME_SECONDS, Phrase
from zh2hv.synth.voice_file import read_voices
from zh2hv.synth.voices import Voice

_FRAME_RATE = round(1 / FRAME_SECONDS)


class FaultyScriptError(ScriptError, InputError):
    """A script cannot be sounded. `faults` gives each line, column and cause."""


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

    @property
    def duration(self) -> float:
        """The length in seconds."""
        return len(self.samples) / self.rate

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the sound to .wav, .flac, .ogg or .mp3, or the timings to .json or .srt."""
        name = os.fspath(path)
        with open_output(name) as file:
            if extension(name) in timings.FORMATS:
                file.write(timings.formatter_for(name)(self.timings).encode())
            else:
                encode([self.samples], len(self.samples), self.rate, format_of(name), file)


def render(
    script: str,
    *,
    rate: int | None = None,
    core: str | Core = DEFAULT_CORE,
    voices: str | os.PathLike[str] | None = None,
    model_dir: str | os.PathLike[str] | None = None,
) -> Audio:
    """Speak an HV#C script.

    Args:
        script: One script, or several that each begin a line.
        rate: Samples a second, from 8000 to 192000; by default the core's own.
        core: "builtin", "neural", or a `Core` of your own.
        voices: A file that defines X0 to X15.
        model_dir: A local copy of the neural core's model.

    Raises:
        InputError: The script or the voices file is faulty, or an option is out of range.
    """
    if not isinstance(script, str):
        raise TypeError(f"script must be a str, not {type(script).__name__}")
    extra_voices = {} if voices is None else read_voices(os.fspath(voices))
    elements = playable_elements(script, extra_voices)
    if isinstance(core, str):
        core = load_core(core, None if model_dir is None else os.fspath(model_dir))
    rendering = Rendering(elements, extra_voices, core, rate)
    samples = np.concatenate([np.zeros(0, np.float32), *rendering.blocks()])
    return Audio(samples, rendering.rate, rendering.timings)


def playable_elements(script: str, voices: Mapping[int, Voice]) -> list[Element]:
    """Parse a script, and make sure that each of its voices exists."""
    try:
        elements = parse(script)
    except ScriptError as error:
        raise FaultyScriptError(error.faults) from None
    if undefined := undefined_voices(elements, voices):
        lines = re.split(r"\r\n?|\n", script[: undefined[0].start])
        cause = f'"{undefined[0].text}" has no voice; define it in a voices file'
        raise FaultyScriptError([Fault(len(lines), len(lines[-1]) + 1, cause)])
    return elements


class Rendering:
    """A script's sound as a stream. Each use scores the script afresh, which costs less than keeping it."""

    def __init__(
        self, elements: list[Element], voices: Mapping[int, Voice], core: Core, rate: int | None
    ) -> None:
        if rate is not None:
            check_rate(rate)
        self._elements, self._voices = elements, voices
        self._core = core
        if self._core.rate <= 0 or self._core.rate % _FRAME_RATE:
            raise ValueError(f"a core's rate must be a multiple of {_FRAME_RATE}, not {self._core.rate}")
        self.rate = rate or self._core.rate

    def blocks(self) -> Iterator[Samples]:
        """Yield the samples, about a phrase at a time."""
        sounds = map(self._sound, self._phrases())
        return limit(resample(sounds, self._core.rate, self.rate), self.rate)

    def write(self, audio_format: Format, file: BinaryIO) -> None:
        encode(self.blocks(), self.length, self.rate, audio_format, file)

    @cached_property
    def length(self) -> int:
        """How many samples `blocks` will give, known before any sound is made."""
        return resampled_length(sum(phrase.frames for phrase in self._phrases()), _FRAME_RATE, self.rate)

    @cached_property
    def timings(self) -> Timings:
        found = Timings(syllables=[], events=[])
        for phrase in self._phrases():
            for syllable in phrase.syllables:
                start, end = _seconds(phrase, syllable.start), _seconds(phrase, syllable.end)
                found["syllables"].append({"syllable": syllable.text, "start": start, "end": end})
            for event, frame in phrase.events:
                found["events"].append({"event": event, "time": _seconds(phrase, frame)})
        return found

    def _phrases(self) -> Iterator[Phrase]:
        return score(self._elements, self._voices, getattr(self._core, "deliver", None))

    def _sound(self, phrase: Phrase) -> Samples:
        length = phrase.frames * self._core.rate // _FRAME_RATE
        samples = np.ascontiguousarray(self._core.sound(phrase) if length else [], np.float32)
        if samples.shape != (length,):
            raise ValueError(f"the core gave samples of shape {samples.shape} for a phrase of {length}")
        if not np.isfinite(samples).all():
            raise ValueError("the core gave samples that are not finite")
        return samples


def _seconds(phrase: Phrase, frame: int) -> float:
    return (phrase.start + frame) / _FRAME_RATE
