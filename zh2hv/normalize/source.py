"""The text under the scan, and the ways in which a reader looks around in it."""

from functools import cache, cached_property

from zh2hv.normalize.equations import equation_offsets
from zh2hv.normalize.folding import key_of
from zh2hv.normalize.patterns import Match, pattern
from zh2hv.tables import word_lists
from zh2hv.tokens import JOINT, PAUSE, Pause, Token

BLANK = "blank"
# The kinds of token that stand for an amount.
_QUANTITIES = frozenset({"number", "decimal", "digits", "percentage", "money"})


class Source:
    def __init__(self, text: str, strict: bool) -> None:
        self.text = text
        self.key = key_of(text)
        self.strict = strict
        self.tokens: list[Token] = []

    @cached_property
    def equations(self) -> set[int]:
        return equation_offsets(self.key)

    def match(self, expression: str, at: int) -> Match | None:
        return pattern(expression).match(self.key, at)

    def char(self, at: int) -> str:
        """Return a character of the key, or a line break beyond its ends."""
        return self.key[at] if 0 <= at < len(self.key) else "\n"

    def is_digit(self, at: int) -> bool:
        return "0" <= self.char(at) <= "9"

    def is_letter(self, at: int) -> bool:
        return self.char(at).isascii() and self.char(at).isalpha()

    def skip_spaces(self, at: int) -> int:
        while self.key.startswith(" ", at):
            at += 1
        return at

    def skip_spaces_back(self, at: int) -> int:
        while at and self.key[at - 1] == " ":
            at -= 1
        return at

    def cue_after(self, at: int, name: str) -> str:
        """Return the longest word of a list in rules/cues.tsv that follows, spaces aside, or ""."""
        words, lengths = _cues(name)
        at = self.skip_spaces(at)
        return next((word for n in lengths if (word := self.key[at : at + n]) in words), "")

    def cue_before(self, at: int, name: str) -> str:
        """Return the longest word of a list in rules/cues.tsv that comes before, spaces aside, or ""."""
        words, lengths = _cues(name)
        at = self.skip_spaces_back(at)
        return next((word for n in lengths if (word := self.key[max(at - n, 0) : at]) in words), "")

    def previous_kind(self) -> str:
        """Return the kind of the last token on this line, spaces aside, or ""."""
        for token in self.tokens[:-3:-1]:
            if token.kind != BLANK or token.pause > Pause.BRIEF:
                return token.kind
        return ""

    def follows_quantity(self, at: int) -> bool:
        """Tell whether the last thing read, spaces aside, is an amount: 5, 5%, $5, 5万."""
        if self.previous_kind() in _QUANTITIES:
            return True
        magnitude = self.cue_before(at, "magnitude")
        start = self.skip_spaces_back(at) - len(magnitude)
        return bool(magnitude) and self.is_digit(self.skip_spaces_back(start) - 1)

    def silence(self, start: int, end: int, kind: str, pause: Pause) -> Token:
        return Token(start, end, kind, self.text[start:end], "", pause)


def expansion(start: int, end: int, kind: str, words: str) -> Token:
    return Token(start, end, kind, words.replace(PAUSE, "").replace(JOINT, ""), words)


@cache
def _cues(name: str) -> tuple[frozenset[str], list[int]]:
    words = word_lists("rules/cues.tsv")[name]
    return words, sorted({len(word) for word in words}, reverse=True)
