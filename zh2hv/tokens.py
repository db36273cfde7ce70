"""What normalization hands on: the input cut into spans, each with its wording."""

from dataclasses import dataclass
from enum import IntEnum

# Marks inside Token.words. Neither shows in the normalized text.
PAUSE = "_"  # The speaker pauses here, as between the groups of a phone number.
JOINT = "|"  # A word ends here, with no pause. "c|n" is two letters, "cn" a word.

# The kinds that later stages tell apart. Any other kind names an expansion: "date", "money", ...
TEXT = "text"  # Chinese characters. `words` has one character for each one typed.
LATIN = "latin"  # A Latin word, left as typed.
UNSPEAKABLE = "unspeakable"  # Skipped with a warning.


class Pause(IntEnum):
    """The silence that a span asks for. Where several meet, the highest wins."""

    NONE = 0
    BRIEF = 1  # Quotes, brackets, the serial comma, a space between two numbers.
    CLAUSE = 2
    LONG = 3  # A dash or suspension points.
    SENTENCE = 4
    EXCLAMATION = 5
    QUESTION = 6


@dataclass(slots=True)
class Token:
    """A span of the input. The tokens of a text follow each other with no gap."""

    start: int
    end: int
    kind: str
    written: str  # Its part of the normalized text.
    words: str = ""  # What is said: simplified characters, Latin letters (with ' inside a word), marks.
    pause: Pause = Pause.NONE  # After its words, if it has any.
