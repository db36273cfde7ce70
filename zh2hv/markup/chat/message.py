"""The message under the scan, and what a reader makes of a stretch of it."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import regex

from zh2hv.directives import Directive
from zh2hv.normalize.patterns import Match, pattern
from zh2hv.tables import mapping, word_lists


class Piece(NamedTuple):
    start: int
    end: int
    words: str | None = ""  # With None, the stretch is passed on as typed.
    is_apart: bool = False  # It wants a pause on either side.
    directive: Directive | None = None


class Message:
    def __init__(self, text: str, *, names_pictures: bool = True, may_continue: bool = False) -> None:
        self.text = text
        self.names_pictures = names_pictures
        self.may_continue = may_continue
        self.at = 0  # Where the construct being tried starts.
        self.read_to = 0  # Where the last piece ended.
        self.closers: dict[int, Piece] = {}  # The ends of the constructs that the scan is inside.
        self.unfinished_from = len(text)

    def match(self, expression: str, at: int) -> Match | None:
        """Match, and note an attempt that ran into the end of a text that may continue."""
        found = pattern(expression).match(self.text, at, partial=self.may_continue)
        if found and self.may_continue and (found.partial or found.end() == len(self.text)):
            self.unfinished_from = min(self.unfinished_from, self.at)
        return None if found is None or found.partial else found

    def follows(self, expression: str, at: int) -> bool:
        return pattern(f"(?<={expression})").match(self.text, at) is not None

    def close_with(self, piece: Piece) -> None:
        self.closers[piece.start] = piece


Reader = Callable[[Message, int], Piece | None]


def wording(construct: str) -> str:
    return mapping("rules/chat.tsv").get(construct, "")


def cues(name: str) -> frozenset[str]:
    return word_lists("rules/chat_cues.tsv")[name]


@cache
def any_cue(name: str) -> str:
    """Return an expression for any member of a list."""
    return f"(?:{'|'.join(map(regex.escape, sorted(cues(name))))})"
