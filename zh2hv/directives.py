"""What markup and lexicons say about a stretch of text, beyond its words."""

from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True, slots=True)
class Reading:
    """The text is one word, said as given. Later rewriting and the rules for numbers leave it alone."""

    syllables: tuple[str, ...]  # In HV#C's spelling. Empty to fix the word and leave its reading open.
    source: str  # For `explain`: "markup", or a lexicon's file and line.
    is_citation: bool = True  # If not, 一 and 不 keep the tones given.


@dataclass(frozen=True, slots=True)
class Origin:
    """The text is a replacement, and read as any other."""

    source: str


@dataclass(frozen=True, slots=True)
class Control:
    """A control of HV-Script that holds from here on."""

    kind: str  # A key of DEFAULT_CONTROLS.
    value: int


# What a player starts with: voice, speed, volume, and the note in semitones above C2.
DEFAULT_CONTROLS = {"K": 0, "S": 50, "V": 4, "note": 0}


@dataclass(frozen=True, slots=True)
class Silence:
    seconds: float


@dataclass(frozen=True, slots=True)
class Bookmark:
    name: str


@dataclass(frozen=True, slots=True)
class Emphasis:
    level: int  # Steps of volume; below 0, reduced.


@dataclass(frozen=True, slots=True)
class Lengthening:
    """The syllable before it is held."""


Directive = Reading | Origin | Control | Silence | Bookmark | Emphasis | Lengthening


class Placed(NamedTuple):
    """A directive and the stretch that it covers, which is empty for one that acts at a point."""

    start: int
    end: int
    directive: Directive
