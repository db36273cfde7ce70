"""Syllables, words and clauses as the stages fill them in, and the finished utterance."""

from dataclasses import dataclass, field
from typing import Any

from zh2hv.tokens import Pause

# The strength of the break after a syllable.
NO_BREAK, WORD_BREAK, PHRASE_BREAK, CLAUSE_BREAK, SENTENCE_BREAK = range(5)


@dataclass(slots=True)
class Marks:
    """What directives add to a syllable in the script."""

    before: str = ""
    after: str = ""
    stress: int = 0  # Steps of volume.
    changes_stress: bool = False
    pause: float = 0  # The seconds of silence asked for after it.


@dataclass(slots=True)
class Syllable:
    """One syllable, and the code points of the input that it speaks."""

    start: int
    end: int
    character: str  # In simplified form; empty in a Latin word.
    citation: str  # The reading in this word, before sandhi.
    spoken: str  # What the script says.
    break_: int = NO_BREAK
    sandhi: str = ""  # The rule that made `spoken` differ from `citation`.
    marks: Marks | None = None

    def to_dict(self) -> dict[str, Any]:
        return {
            "start": self.start,
            "end": self.end,
            "citation": self.citation,
            "spoken": self.spoken,
            "break": self.break_,
        }


@dataclass(slots=True)
class Word:
    """A word as it is said. The words of an expanded number or symbol all carry its span."""

    start: int
    end: int
    kind: str  # "text", "latin", or what was expanded: "number", "date", ...
    text: str  # In simplified characters or Latin letters.
    tag: str  # Its part of speech, in jieba's notation.
    paused: bool = False  # Whether the speaker pauses after it, inside its clause.
    source: str = ""  # Where its reading came from.
    syllables: list[Syllable] = field(default_factory=list)
    ending: Pause = Pause.NONE  # The pause of the clause that it ends.


@dataclass(slots=True)
class Clause:
    """The words up to an end mark of the script, and the pause that follows them."""

    words: list[Word]
    pause: Pause
    # Silences and events that directives put outside its phrase. With these, its one word may be empty.
    lead: str = ""
    tail: str = ""


@dataclass(slots=True)
class Utterance:
    """A text and how it is read."""

    text: str
    normalized: str
    script: str
    words: list[Word]
    warnings: list[str]
    bookmarks: list[str]  # Their names, in the order of the events U0 to U9 that stand for them in turn.

    @property
    def syllables(self) -> list[Syllable]:
        return [syllable for word in self.words for syllable in word.syllables]

    @property
    def pinyin(self) -> str:
        """The spoken syllables, between spaces."""
        return " ".join([syllable.spoken for syllable in self.syllables])

    def to_dict(self) -> dict[str, Any]:
        """Return what `--format json` prints."""
        return {
            "text": self.text,
            "normalized": self.normalized,
            "script": self.script,
            "warnings": self.warnings,
            "bookmarks": self.bookmarks,
            "syllables": [syllable.to_dict() for syllable in self.syllables],
        }
