"""The text under the scan, and the ways in which a reader looks around in it."""

from functools import cached_property

from zh2hv.normalize.cues import cue_lists
from zh2hv.normalize.equations import equation_offsets
from zh2hv.normalize.folding import key_of
from zh2hv.normalize.patterns import Match, pattern
from zh2hv.tokens import JOINT, PAUSE, Pause, Token

BLANK = "blank"
_HIDDEN = "\ufffc"
# The kinds of token that stand for an amount.
_QUANTITIES = frozenset({"number", "decimal", "digits", "percentage", "money", "fraction", "power"})
_CLAUSE_END = r"[，。;!?\n\r]|,(?![0-9])"
_SENTENCE_END = r"[。!?\n\r]"


class Source:
    def __init__(self, text: str, strict: bool, phone: bool = False) -> None:
        self.text = text
        self.key = key_of(text)
        self.strict = strict
        self.phone = phone
        self.tokens: list[Token] = []
        self.limit = len(text)  # No token may reach beyond it.

    def hide(self, spans: list[tuple[int, int]]) -> None:
        """Keep the readers from seeing these stretches."""
        key = list(self.key)
        for start, end in spans:
            key[start:end] = _HIDDEN * (end - start)
        self.key = "".join(key)

    @cached_property
    def equations(self) -> set[int]:
        return equation_offsets(self.key, self.strict)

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

    def end_of_digits(self, at: int) -> int:
        while "0" <= self.key[at : at + 1] <= "9":
            at += 1
        return at

    # `names` are those of lists in rules/cues.tsv, with spaces between them.

    def is_cue(self, word: str, names: str) -> bool:
        return word in cue_lists(names).words

    def cue_after(self, at: int, names: str) -> str:
        """Return the longest cue that follows, spaces aside, or ""."""
        cues, at = cue_lists(names), self.skip_spaces(at)
        for length in cues.lengths_by_first.get(self.key[at : at + 1], ()):
            if (word := self.key[at : at + length]) in cues.words:
                return word
        return ""

    def cue_before(self, at: int, names: str) -> str:
        """Return the longest cue that comes before, spaces aside, or ""."""
        cues, at = cue_lists(names), self.skip_spaces_back(at)
        for length in cues.lengths_by_last.get(self.key[at - 1 : at], ()):
            if (word := self.key[max(at - length, 0) : at]) in cues.words:
                return word
        return ""

    def cue_near_after(self, at: int, names: str, reach: int) -> bool:
        """Tell whether a cue lies within the next `reach` characters of the clause."""
        return cue_lists(names).occur_in(pattern(_CLAUSE_END).split(self.key[at : at + reach])[0])

    def cue_near_before(self, at: int, names: str, reach: int) -> bool:
        """Tell whether a cue lies within the last `reach` characters of the clause."""
        return cue_lists(names).occur_in(pattern(_CLAUSE_END).split(self.key[max(at - reach, 0) : at])[-1])

    def cue_in_sentence(self, start: int, end: int, names: str, reach: int) -> bool:
        """Tell whether a cue lies within `reach` characters on either side, in this clause or another."""
        split = pattern(_SENTENCE_END).split
        around = split(self.key[max(start - reach, 0) : start])[-1], split(self.key[end : end + reach])[0]
        return any(map(cue_lists(names).occur_in, around))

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
