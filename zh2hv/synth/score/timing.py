"""Give every syllable, long mark and event its frame."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, pairwise
from typing import NamedTuple

from zh2hv.hvscript.pace import SILENCE, stretch
from zh2hv.synth.score.curve import Point
from zh2hv.synth.score.lengths import MORA, syllable_lengths
from zh2hv.synth.score.marks import Beat, Mark, MarkedPhrase, Rest, Settings, Syllable
from zh2hv.synth.score.phrase import FRAME_SECONDS, TimedSyllable

_FRAME = FRAME_SECONDS * 1000
_LEAD_IN = 20  # Milliseconds of quiet in which a core can start.
_RUN_OUT = 40  # And in which it can stop, where no end mark gives a silence.


class TimedBeat(NamedTuple):
    beat: Beat
    settings: Settings
    start: int
    end: int


class PlacedSyllable(NamedTuple):
    marked: Syllable
    timed: TimedSyllable
    beats: list[TimedBeat]
    before_pause: bool


class TimedPhrase(NamedTuple):
    start: int
    frames: int
    syllables: list[PlacedSyllable]
    events: list[tuple[str, int]]
    contour: str
    ending: Mark

    @property
    def beats(self) -> list[TimedBeat]:
        return [beat for syllable in self.syllables for beat in syllable.beats]

    def levels(self, level_of: Callable[[TimedBeat], float]) -> Iterator[Point]:
        """Yield the points of a curve that is level over each beat."""
        for beat in self.beats:
            level = level_of(beat)
            yield beat.start, level
            yield beat.end, level


def timed_phrases(phrases: Iterable[MarkedPhrase]) -> Iterator[TimedPhrase]:
    clock = _Clock()
    for phrase, following in pairwise(chain(phrases, [None])):
        assert phrase is not None
        yield clock.place(phrase, is_last=following is None)


class _Clock:
    """Time runs in milliseconds from the script's start and is rounded only when read, so nothing drifts."""

    def __init__(self) -> None:
        self._now: float = _LEAD_IN
        self._phrase_start = 0
        self._events: list[tuple[str, int]] = []

    def place(self, phrase: MarkedPhrase, is_last: bool) -> TimedPhrase:
        start, self._events = self._phrase_start, []
        last = next((step for step in reversed(phrase.steps) if isinstance(step, Syllable)), None)
        syllables = []
        silence = 0.0
        for index, step in enumerate(phrase.steps):
            if isinstance(step, Syllable):
                before_pause = isinstance(phrase.steps[index + 1], Rest)
                syllables.append(self._say(step, before_pause, step is last))
            else:
                silence = step.silences * SILENCE * stretch(step.speed) or _RUN_OUT
                self._pass(silence, step.events)
        # The next phrase's lead-in comes out of this one's silence, so that the pause stays exact.
        frames = self._frame(0 if is_last else -min(_LEAD_IN, silence / 2))
        self._phrase_start += frames
        return TimedPhrase(start, frames, syllables, self._events, phrase.contour, phrase.ending)

    def _say(self, syllable: Syllable, before_pause: bool, is_last: bool) -> PlacedSyllable:
        initial, whole = syllable_lengths(syllable, before_pause, is_last)
        factor = stretch(syllable.settings.speed)
        rhyme = self._frame(initial * factor)
        long_mark = MORA if syllable.mora else SILENCE
        beats = [
            TimedBeat(
                beat, syllable.settings, *self._pass((long_mark if held else whole) * factor, beat.events)
            )
            for held, beat in enumerate(syllable.beats)
        ]
        first, end = beats[0], beats[-1].end
        timed = TimedSyllable(
            syllable.text, first.beat.voice, first.start, rhyme, end, end - first.end, syllable.mora
        )
        return PlacedSyllable(syllable, timed, beats, before_pause)

    def _pass(self, length: float, events: list[str]) -> tuple[int, int]:
        start = self._frame()
        self._events += [(event, start) for event in events]
        self._now += length
        return start, self._frame()

    def _frame(self, later: float = 0) -> int:
        # Not round(), whose halves go to the even side: equal lengths would differ by two frames.
        return int((self._now + later) / _FRAME + 0.5) - self._phrase_start
