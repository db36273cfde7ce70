"""Tie the directives for pauses, controls and stress to the syllables that they act on."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from zh2hv.controls import control_text, opening_controls, silences
from zh2hv.directives import Bookmark, Control, Emphasis, Lengthening, Origin, Placed, Reading, Silence
from zh2hv.draft import Draft
from zh2hv.normalize.numerals import dialled, one_by_one
from zh2hv.prosody.yi_bu import change_yi_and_bu
from zh2hv.settings import Settings
from zh2hv.tokens import TEXT, Pause
from zh2hv.utterance import Clause, Marks, Syllable, Word

# A silence between phrases. A `.` would make a sentence break of a clause break.
_SILENCE = ","
_MOST_SPACES = 3  # A longer pause ends the phrase.
_SILENCES_OF_CLAUSE = 2
_MOST_EVENTS = 4  # Beside one syllable. More get phrases of their own, to keep the 100-byte limit.
_EVENTS_PER_PHRASE = 40
_MOST_LONG_MARKS = 3


def direct(clauses: list[Clause], draft: Draft, settings: Settings) -> list[Clause]:
    """Mark the syllables. Return the clauses, split where a long pause is asked for."""
    if not draft.directives:
        return clauses
    directives = [placed for placed in draft.directives if not isinstance(placed.directive, Reading | Origin)]
    if not directives:
        return clauses
    clauses = [clause for clause in clauses if clause.words]
    director = _Director(clauses, draft, settings)
    director.follow(directives)
    return director.cut(clauses)


class _Director:
    """Gap n is the place before syllable n."""

    def __init__(self, clauses: list[Clause], draft: Draft, settings: Settings) -> None:
        self._draft = draft
        self._syllables: list[Syllable] = []
        self._clause_ends = set()
        for clause in clauses:
            self._syllables += [syllable for word in clause.words for syllable in word.syllables]
            self._clause_ends.add(len(self._syllables))
        self._starts = [syllable.start for syllable in self._syllables]
        self._digits: dict[int, list[int]] = {}
        self._controls = opening_controls(settings)
        self._bookmarks = 0
        self._short_pauses: set[int] = set()
        self._between_phrases: dict[int, str] = {}

    def follow(self, directives: list[Placed]) -> None:
        self._stress(directives)
        gaps: dict[int, list[Placed]] = defaultdict(list)
        for placed in directives:
            if not isinstance(placed.directive, Emphasis):
                gaps[self._gap_of(placed)].append(placed)
        for gap in sorted(gaps):
            self._fill(gap, gaps[gap])

    def cut(self, clauses: list[Clause]) -> list[Clause]:
        cut: list[Clause] = []
        gap = 0
        for clause in clauses:
            words: list[Word] = []
            for pieces in self._split(clause, gap):
                for piece in pieces:
                    words.append(piece)
                    gap += len(piece.syllables)
                    piece.paused |= gap in self._short_pauses
                    if gap in self._clause_ends or gap in self._between_phrases:
                        pause = clause.pause if gap in self._clause_ends else Pause.CLAUSE
                        cut.append(Clause(words, pause, tail=self._between_phrases.get(gap, "")))
                        words = []
        if lead := self._between_phrases.get(0):
            cut = cut or [Clause([Word(0, 0, TEXT, "", "")], Pause.NONE)]
            cut[0].lead = lead
        return cut

    def _stress(self, directives: list[Placed]) -> None:
        ends = [syllable.end for syllable in self._syllables]
        levels = [0] * len(ends)
        for start, end, directive in directives:
            if isinstance(directive, Emphasis) and start < end:
                first, stop = bisect_right(ends, start), bisect_left(self._starts, end)
                levels[first:stop] = [directive.level] * (stop - first)
        for index, (previous, level) in enumerate(pairwise([0, *levels])):
            if previous or level:
                marks = self._marks(index)
                marks.stress, marks.changes_stress = level, level != previous

    def _gap_of(self, placed: Placed) -> int:
        """A directive inside a number acts after it, unless the number is said digit by digit."""
        gap = bisect_left(self._starts, placed.start)
        if not gap or self._syllables[gap - 1].end <= placed.start:
            return gap
        first = bisect_left(self._starts, self._starts[gap - 1])
        if first not in self._digits:
            self._digits[first] = self._digit_offsets(self._syllables[first:gap])
        if self._digits[first]:
            return first + bisect_left(self._digits[first], placed.start)
        if isinstance(placed.directive, Silence):
            self._draft.warn(
                placed.start, "a pause inside a number or word comes after it; a comma would split it"
            )
        return gap

    def _digit_offsets(self, syllables: list[Syllable]) -> list[int]:
        text = self._draft.text
        offsets = [at for at in range(syllables[0].start, syllables[0].end) if text[at].isdecimal()]
        digits = "".join([str(int(text[at])) for at in offsets])
        said = "".join([syllable.character for syllable in syllables])
        return offsets if said in (one_by_one(digits), dialled(digits)) else []

    def _fill(self, gap: int, directives: list[Placed]) -> None:
        steps: list[str] = []  # Silences and events, in order.
        wanted = dict(self._controls)
        touching = 0  # The events that stand right after the syllable before.
        for start, _, directive in directives:
            if isinstance(directive, Control):
                wanted[directive.kind] = directive.value
            elif isinstance(directive, Bookmark):
                touching += gap > 0 and touching == len(steps) and start <= self._syllables[gap - 1].end
                steps.append(f"U{self._bookmarks % 10}")
                self._bookmarks += 1
            elif isinstance(directive, Silence):
                steps += _SILENCE * silences(directive.seconds, self._controls["S"])
                if gap:
                    self._marks(gap - 1).pause += directive.seconds
            elif gap and isinstance(directive, Lengthening):
                marks = self._marks(gap - 1)
                marks.after = (marks.after + "-")[:_MOST_LONG_MARKS]
        if 0 < touching <= _MOST_EVENTS and (gap in self._clause_ends or _SILENCE in steps):
            self._marks(gap - 1).after += "".join(steps[:touching])
            del steps[:touching]
        if gap < len(self._syllables):
            self._open(gap, wanted, steps)
        if steps:
            self._pause(gap, steps)

    def _open(self, gap: int, wanted: dict[str, int], steps: list[str]) -> None:
        """Give the next syllable its controls, and move to it the events that follow the last silence."""
        before = [
            control_text(kind, value) for kind, value in wanted.items() if value != self._controls[kind]
        ]
        self._controls = wanted
        events: list[str] = []
        while steps and steps[-1] != _SILENCE and len(events) < _MOST_EVENTS:
            events.insert(0, steps.pop())
        if steps and steps[-1] != _SILENCE:
            steps.append(_SILENCE)
        if before or events:
            self._marks(gap).before = "".join(before + events)

    def _pause(self, gap: int, steps: list[str]) -> None:
        is_inside_clause = gap > 0 and gap not in self._clause_ends
        if is_inside_clause and len(steps) <= _MOST_SPACES:
            self._marks(gap - 1).after += "".join(steps[:-1]).replace(_SILENCE, " ")
            self._short_pauses.add(gap)  # This writes the last space.
            return
        written, events = [], 0
        for step in steps:
            if events == _EVENTS_PER_PHRASE and step != _SILENCE:
                written.append(_SILENCE)
                events = 0
            written.append(step)
            events = 0 if step == _SILENCE else events + 1
        text = "".join(written)
        if is_inside_clause:  # The new clause break brings silences of its own.
            text = text.removeprefix(_SILENCE * _SILENCES_OF_CLAUSE)
        self._between_phrases[gap] = text

    def _split(self, clause: Clause, gap: int) -> list[list[Word]]:
        """Return the pieces of each word. 一 and 不 keep the tones that they have in the whole word."""
        split = []
        for word in clause.words:
            split.append(self._pieces(word, gap))
            gap += len(word.syllables)
        if broken := [piece for pieces in split if len(pieces) > 1 for piece in pieces]:
            change_yi_and_bu(clause.words)
            for syllable in [syllable for piece in broken for syllable in piece.syllables]:
                if syllable.citation in ("yi1", "bu4"):
                    syllable.character = ""  # So that sandhi does not judge it again, by half a word.
        return split

    def _pieces(self, word: Word, gap: int) -> list[Word]:
        """Split a word at the pauses inside it."""
        size = len(word.syllables)
        cuts = [
            at for at in range(1, size) if gap + at in self._short_pauses or gap + at in self._between_phrases
        ]
        if not cuts:
            return [word]
        pieces = []
        for first, stop in pairwise([0, *cuts, size]):
            syllables = word.syllables[first:stop]
            start, end = syllables[0].start, syllables[-1].end
            text = (
                word.text[first:stop]
                if len(word.text) == size
                else word.text[start - word.start : end - word.start]
            )
            paused = word.paused and stop == size
            pieces.append(replace(word, start=start, end=end, text=text, paused=paused, syllables=syllables))
        return pieces

    def _marks(self, index: int) -> Marks:
        syllable = self._syllables[index]
        syllable.marks = syllable.marks or Marks()
        return syllable.marks
