"""What a phrase asks for, with each control and accent tied to the sound that it acts on."""

from dataclasses import dataclass, field
from typing import NamedTuple

from zh2hv.synth.syllables import Sounds, sounds_of
from zh2hv.synth.voices import Voice


class Mark(NamedTuple):
    """An accent or an end mark. The empty symbol is none."""

    symbol: str = ""
    strength: int = 0

    @property
    def inflects(self) -> bool:
        """Whether it is an ending that takes over the last beat."""
        return self.symbol in ("?", "*")


class Settings(NamedTuple):
    """The controls that hold for a whole syllable. The defaults are the specification's."""

    volume: int = 4
    speed: int = 50
    equal_lengths: int = 0
    depth: int = 3
    note: int = 0  # Semitones above C.
    octave: int = 2


@dataclass(slots=True)
class Accent:
    """What is written before a beat, for its pitch or for its volume."""

    mark: Mark = field(default_factory=Mark)
    clears: bool = False

    def add(self, symbol: str, strength: int) -> None:
        """The same symbol again adds to it; another takes its place."""
        self.mark = Mark(symbol, strength + (self.mark.strength if symbol == self.mark.symbol else 0))


@dataclass(slots=True)
class Beat:
    """A syllable without its long marks, or one long mark: what an accent acts on."""

    voice: Voice
    wavers: bool
    pitch: Accent
    volume: Accent
    events: list[str]  # Those just before it.


class Delivery(NamedTuple):
    """How a core would say a syllable, left to itself."""

    initial: float  # In milliseconds.
    whole: float
    hz: float  # In the middle of the rhyme; 0 if it has no pitch.


@dataclass(slots=True)
class Syllable:
    text: str  # What a core sounds; empty for a mora of silence.
    settings: Settings
    retuned: bool  # A note or a voice was named since the syllable before.
    beats: list[Beat]
    mora: str = ""  # As written, if it is Japanese and so has no tone.
    delivery: Delivery | None = None
    lift: float = 0  # Semitones that the core's own melody adds.

    @property
    def sounds(self) -> Sounds:
        return sounds_of(self.text)


class Rest(NamedTuple):
    silences: int  # 0 where a script stops with no end mark.
    speed: int
    events: list[str]  # Those just before it.


class MarkedPhrase(NamedTuple):
    contour: str
    steps: list[Syllable | Rest]  # The last is always a rest.
    ending: Mark
