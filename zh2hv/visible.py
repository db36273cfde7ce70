"""A text without its invisible characters, and the way back to the offsets of the text as typed."""

from bisect import bisect_right

import regex

from zh2hv.utterance import Word

# Zero-width spaces and joiners, byte-order marks, soft hyphens, direction marks, variation selectors;
# and a terminal's colour codes.
_INVISIBLE = regex.compile(r"\p{Default_Ignorable_Code_Point}+|\x1b\[[0-9;]{0,40}m")


class VisibleText:
    def __init__(self, typed: str) -> None:
        self.text = _INVISIBLE.sub("", typed)
        self._gaps: list[int] = []  # Where characters were taken out, as offsets in `text`.
        self._removed = [0]  # How many, up to each gap.
        if len(self.text) < len(typed):
            for found in _INVISIBLE.finditer(typed):
                self._gaps.append(found.start() - self._removed[-1])
                self._removed.append(self._removed[-1] + len(found[0]))

    def typed_span(self, start: int, end: int) -> tuple[int, int]:
        removed, gaps = self._removed, self._gaps
        return start + removed[bisect_right(gaps, start)], end + removed[bisect_right(gaps, end - 1)]

    def restore_offsets(self, words: list[Word]) -> None:
        if not self._gaps:
            return
        for word in words:
            word.start, word.end = self.typed_span(word.start, word.end)
            for syllable in word.syllables:
                syllable.start, syllable.end = self.typed_span(syllable.start, syllable.end)
