"""The typed pieces of a script, and its faults."""

from enum import Enum
from typing import NamedTuple


class Kind(Enum):
    """What an element does. The values name the scanner's groups."""

    HEADER = "header"  # HV#C, HV#G or HV#J
    SYLLABLE = "syllable"  # hao3, kya or きゃ
    LONG = "long"  # - ~
    SILENCE = "silence"  # a space
    END = "end"  # , . ? *
    PITCH_ACCENT = "pitch_accent"  # ' ^ _ $
    VOLUME_ACCENT = "volume_accent"  # < >
    CLEAR = "clear"  # / = &
    CONTOUR = "contour"  # @ ! ; : + %
    CONTROL = "control"  # V S L K X U W
    NOTE = "note"  # C#2
    COMMENT = "comment"  # [...]
    LINE_BREAK = "line_break"
    UNKNOWN = "unknown"  # Never in a script that parses.


class Element(NamedTuple):
    """A symbol and the number after it: a tone, a strength, a setting or an octave."""

    kind: Kind
    symbol: str
    digits: str = ""  # As written, so that S05 is written back as S05.
    start: int = 0  # A code-point offset in the text that was parsed.

    @property
    def text(self) -> str:
        return self.symbol + self.digits

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def number(self) -> int | None:
        return int(self.digits) if self.digits else None


class Fault(NamedTuple):
    """Something that the specification forbids. Lines and columns count characters from 1."""

    line: int
    column: int
    cause: str


class ScriptError(ValueError):
    """A script is faulty. The message gives the first fault, and `faults` all of them."""

    def __init__(self, faults: list[Fault]) -> None:
        super().__init__(faults)
        self.faults = faults

    def __str__(self) -> str:
        line, column, cause = self.faults[0]
        return f"line {line}, column {column}: {cause}"
