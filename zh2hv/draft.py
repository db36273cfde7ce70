"""A text as it is rewritten before it is read, and the way back to the offsets of the text as typed."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from zh2hv import limits
from zh2hv.directives import Control, Directive, Placed, Reading
from zh2hv.tokens import TEXT, Token


class Edit(NamedTuple):
    """New text for a stretch. With None, the stretch stays as it is and only gets the directive."""

    start: int
    end: int
    text: str | None = ""
    directive: Directive | None = None


class Notice(NamedTuple):
    """A warning, and the offset of its cause."""

    at: int
    message: str


class Draft:
    def __init__(self, typed: str, before: str = "") -> None:
        """`before` has been said already, and is here only as context."""
        self.text = before + typed
        self.start = self._typed_start = len(before)  # Where the rest begins in `text`.
        self.directives: list[Placed] = []  # In order, by offsets in `text`.
        self.notices: list[Notice] = []  # By typed offsets.
        self._rounds: list[_Round] = []

    @property
    def is_changed(self) -> bool:
        return bool(self._rounds or self.start)

    def rewrite(self, edits: Iterable[Edit], spanning: Iterable[Placed] = ()) -> None:
        """Apply edits, which come in order and do not overlap. `spanning` directives may cover several."""
        round_, added = _Round(), []
        pieces: list[str] = []
        copied = shift = 0
        for start, end, text, directive in self._clear_of_readings(edits):
            length = end - start if text is None else len(text)
            if directive is not None:
                added.append(Placed(start + shift, start + shift + length, directive))
            if text is not None:
                pieces += self.text[copied:start], text
                round_.add(start, end, start + shift, start + shift + length)
                copied, shift = end, shift + length - (end - start)
        carried = [*self.directives, *spanning]
        if pieces:
            # Values, lexicons and the names of emoji can make a short text long.
            limits.check_unit(len(self.text) + shift - self.start, "the text, with its replacements,")
            self.text = "".join(pieces) + self.text[copied:]
            self._rounds.append(round_)
            self.start = self.start and round_.forward(0, self.start)[1]
            carried = [Placed(*round_.forward(start, end), directive) for start, end, directive in carried]
        if carried or added:
            self.directives = sorted(carried + added, key=lambda placed: placed.start)

    def warn(self, at: int, message: str) -> None:
        if at >= self.start:
            self.notices.append(Notice(self.typed_span(at, at + 1)[0], message))

    def typed_span(self, start: int, end: int) -> tuple[int, int]:
        """Any part of a replacement stands for all that it replaced."""
        for round_ in reversed(self._rounds):
            start, end = round_.back(start, end)
        return max(start - self._typed_start, 0), end - self._typed_start

    def drop_context(self, tokens: list[Token]) -> list[Token]:
        """Return the tokens that are still to be said. Of the context's directives, only controls hold on."""
        if not self.start:
            return tokens
        self.directives = [
            p for p in self.directives if p.start >= self.start or isinstance(p.directive, Control)
        ]
        rest = [token for token in tokens if token.end > self.start]
        if rest and (said := self.start - rest[0].start) > 0:  # A rewriting took away the mark between them.
            first = rest[0]
            first.start = self.start
            if first.kind == TEXT:
                first.written, first.words = first.written[said:], first.words[said:]
        return rest

    def _clear_of_readings(self, edits: Iterable[Edit]) -> Iterator[Edit]:
        fixed = [placed for placed in self.directives if isinstance(placed.directive, Reading)]
        index = 0
        for edit in edits:
            while index < len(fixed) and fixed[index].end <= edit.start:
                index += 1
            if index == len(fixed) or edit.end <= fixed[index].start:
                yield edit


class _Round:
    """The stretches that one rewriting replaced, and those that took their places."""

    def __init__(self) -> None:
        self._old: tuple[list[int], list[int]] = [], []
        self._new: tuple[list[int], list[int]] = [], []

    def add(self, old_start: int, old_end: int, new_start: int, new_end: int) -> None:
        for offsets, offset in zip(
            self._old + self._new, (old_start, old_end, new_start, new_end), strict=True
        ):
            offsets.append(offset)

    def forward(self, start: int, end: int) -> tuple[int, int]:
        return _carried(start, end, self._old, self._new)

    def back(self, start: int, end: int) -> tuple[int, int]:
        return _carried(start, end, self._new, self._old)


def _carried(
    start: int, end: int, here: tuple[list[int], list[int]], there: tuple[list[int], list[int]]
) -> tuple[int, int]:
    (starts, ends), (other_starts, other_ends) = here, there
    first, last = bisect_right(starts, start) - 1, bisect_left(starts, end) - 1
    is_point = start == end
    if first >= 0:
        start = other_starts[first] if start < ends[first] else start - ends[first] + other_ends[first]
    if last >= 0:
        end = max(end - ends[last], 0) + other_ends[last]
    return start, start if is_point else max(start, end)
