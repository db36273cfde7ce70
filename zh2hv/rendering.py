"""A script to audio: parse, score, sound, resample, trim, level, limit."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property, partial
from typing import BinaryIO

import numpy as np

from zh2hv import limits
from zh2hv.audio.encode import encode
from zh2hv.audio.formats import Format, check_rate
from zh2hv.audio.level import levelled
from zh2hv.audio.limit import limit
from zh2hv.audio.margins import timings_within, with_margins
from zh2hv.audio.resample import Samples, resample, resampled_length
from zh2hv.audio.spool import Spool
from zh2hv.audio.telephone import check_level, check_margin
from zh2hv.audio.timings import Timings
from zh2hv.hvscript.elements import Element, ScriptError
from zh2hv.hvscript.pace import SILENCE, stretch
from zh2hv.hvscript.script import located, parse
from zh2hv.scripts import FaultyScriptError
from zh2hv.synth.core import Core
from zh2hv.synth.score import score, undefined_voices
from zh2hv.synth.score.estimate import estimated_seconds
from zh2hv.synth.score.marks import Rest
from zh2hv.synth.score.phrase import FRAME_SECONDS, Phrase
from zh2hv.synth.score.reader import marked_phrases
from zh2hv.synth.voices import Voice

_FRAME_RATE = round(1 / FRAME_SECONDS)


def allowed_seconds(script: str, opening: str = "") -> float:
    """Return about how long a script lasts. Refuse one that is past a limit, before it is parsed."""
    limits.check_script(len(script))
    seconds = estimated_seconds(script, opening)
    limits.check_audio(seconds)
    return seconds


def playable_elements(script: str, voices: Mapping[int, Voice]) -> list[Element]:
    """Parse a script, and make sure that each of its voices exists."""
    try:
        elements = parse(script)
    except ScriptError as error:
        raise FaultyScriptError(error.faults) from None
    if undefined := undefined_voices(elements, voices):
        cause = f'"{undefined[0].text}" has no voice; define it in a voices file'
        raise FaultyScriptError(located([(undefined[0].start, cause)], script))
    return elements


class Rendering:
    """A script's sound as a stream. Each use scores the script afresh, which costs less than keeping it.

    With a level, a margin or `is_reused`, the sound is made once and spooled.
    """

    def __init__(
        self,
        elements: list[Element],
        voices: Mapping[int, Voice],
        core: Core,
        rate: int | None,
        *,
        level: float | None = None,
        margin: float | None = None,
        is_reused: bool = False,
    ) -> None:
        if rate is not None:
            check_rate(rate)
        check_level(level)
        check_margin(margin)
        self._elements, self._voices = elements, voices
        self._core = core
        if self._core.rate <= 0 or self._core.rate % _FRAME_RATE:
            raise ValueError(f"a core's rate must be a multiple of {_FRAME_RATE}, not {self._core.rate}")
        self.rate = rate or self._core.rate
        self._level, self._margin = level, margin
        self._is_spooled = is_reused or level is not None or margin is not None

    def blocks(self) -> Iterator[Samples]:
        """Yield the samples, about a phrase at a time."""
        source = partial(self._spool.blocks, self._span) if self._is_spooled else self._synthesized
        return finished(source, self.rate, self._level)

    def write(self, audio_format: Format, file: BinaryIO) -> None:
        encode(self.blocks(), self.length, self.rate, audio_format, file)

    @cached_property
    def length(self) -> int:
        """How many samples `blocks` will give. Unless they are spooled, it is known before any is made."""
        if self._is_spooled:
            return len(self._span)
        return resampled_length(sum(phrase.frames for phrase in self._phrases()), _FRAME_RATE, self.rate)

    @cached_property
    def timings(self) -> Timings:
        if self._margin is None:
            return self._scored_timings
        span = self._span  # First, as making the sound gives the timings too.
        return timings_within(self._scored_timings, span, self.rate)

    @cached_property
    def _scored_timings(self) -> Timings:
        found = Timings(syllables=[], events=[])
        for phrase in self._phrases():
            _add_timings(phrase, found)
        return found

    @cached_property
    def _spool(self) -> Spool:
        """Take the timings on the way, since a core that suggests its own makes scoring slow."""
        found = Timings(syllables=[], events=[])
        spool = Spool(self._synthesized(partial(_add_timings, found=found)))
        self._scored_timings = found
        return spool

    @cached_property
    def _span(self) -> range:
        """Which of the spool's samples are wanted."""
        spool = self._spool
        if self._margin is None:
            return range(spool.length)
        before, after = (self._margin + pause for pause in _outer_pauses(self._elements, self._voices))
        return with_margins(spool, self.rate, self._scored_timings, before, after)

    def _synthesized(self, note: Callable[[Phrase], None] = lambda _: None) -> Iterator[Samples]:
        def sounds() -> Iterator[Samples]:
            for phrase in self._phrases():
                note(phrase)
                yield self._sound(phrase)

        return resample(sounds(), self._core.rate, self.rate)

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


def finished(source: Callable[[], Iterable[Samples]], rate: int, level: float | None) -> Iterator[Samples]:
    return limit(source(), rate) if level is None else levelled(source, rate, level)


def _outer_pauses(elements: list[Element], voices: Mapping[int, Voice]) -> tuple[float, float]:
    """Return the seconds asked for before the first syllable, and after the last besides its end mark."""
    before, pause = None, 0.0
    for phrase in marked_phrases(elements, voices):
        is_spoken = False
        for step in phrase.steps:
            if not isinstance(step, Rest):
                before = pause if before is None else before
                pause, is_spoken = 0.0, True
            elif not (is_spoken and step is phrase.steps[-1]):
                pause += step.silences * SILENCE * stretch(step.speed) / 1000
    return before or 0.0, pause


def _add_timings(phrase: Phrase, found: Timings) -> None:
    for syllable in sorted([*phrase.syllables, *phrase.silent], key=lambda syllable: syllable.start):
        start, end = _seconds(phrase, syllable.start), _seconds(phrase, syllable.end)
        found["syllables"].append({"syllable": syllable.mora or syllable.text, "start": start, "end": end})
    for event, frame in phrase.events:
        found["events"].append({"event": event, "time": _seconds(phrase, frame)})


def _seconds(phrase: Phrase, frame: int) -> float:
    return (phrase.start + frame) / _FRAME_RATE
