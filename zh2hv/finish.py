"""The utterance, with every offset and warning in terms of the text as typed."""

import re
from bisect import bisect_right
from collections.abc import Iterator

from zh2hv.directives import Bookmark
from zh2hv.draft import Draft, Notice
from zh2hv.tokens import UNSPEAKABLE, Token
from zh2hv.utterance import Clause, Utterance, Word

_LONGEST_QUOTE = 20


def finish(
    typed: str, draft: Draft, tokens: list[Token], clauses: list[Clause], unread: list[int], script: str
) -> Utterance:
    words = [word for clause in clauses for word in clause.words]
    if draft.is_changed:
        _restore_offsets(words, draft)
    spans = [(token.start, token.end) for token in tokens if token.kind == UNSPEAKABLE]
    spans += [(at, at + 1) for at in unread]
    warnings = _described(typed, [*draft.notices, *_skipped(spans, draft)]) if spans or draft.notices else []
    bookmarks = [mark.name for _, _, mark in draft.directives if isinstance(mark, Bookmark)]
    return Utterance(typed, "".join([token.written for token in tokens]), script, words, warnings, bookmarks)


def _restore_offsets(words: list[Word], draft: Draft) -> None:
    for word in words:
        word.start, word.end = draft.typed_span(word.start, word.end)
        for syllable in word.syllables:
            syllable.start, syllable.end = draft.typed_span(syllable.start, syllable.end)


def _skipped(spans: list[tuple[int, int]], draft: Draft) -> Iterator[Notice]:
    """Yield a notice for each run of characters that could not be spoken."""
    runs: list[tuple[int, int]] = []
    for start, end in sorted(spans):
        runs.append((runs.pop()[0] if runs and runs[-1][1] == start else start, end))
    for start, end in runs:
        quote = draft.text[start : min(end, start + _LONGEST_QUOTE)] + "…" * (end - start > _LONGEST_QUOTE)
        # repr() shows control characters as escapes, so that none reaches a terminal.
        yield Notice(draft.typed_span(start, end)[0], f"skipped {quote!r}, which has no Mandarin reading")


def _described(typed: str, notices: list[Notice]) -> list[str]:
    line_starts = [0, *(found.end() for found in re.finditer(r"\r\n?|\n", typed))]
    warnings = []
    for at, message in sorted(notices):
        line = bisect_right(line_starts, at)
        place = f"line {line}, " * (len(line_starts) > 1) + f"column {at - line_starts[line - 1] + 1}"
        warnings.append(f"{place}: {message}")
    return warnings
