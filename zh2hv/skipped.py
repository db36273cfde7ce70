"""Warnings for what could not be spoken."""

from bisect import bisect_right

import regex

_LONGEST_QUOTE = 20
_LINE_END = regex.compile(r"\r\n?|\n")


def describe(text: str, spans: list[tuple[int, int]]) -> list[str]:
    """Return a line for each run of skipped characters, with its place in the text."""
    runs: list[tuple[int, int]] = []
    for start, end in sorted(spans):
        runs.append((runs.pop()[0] if runs and runs[-1][1] == start else start, end))
    line_starts = [0, *(found.end() for found in _LINE_END.finditer(text))]
    warnings = []
    for start, end in runs:
        line = bisect_right(line_starts, start)
        place = f"line {line}, " * (len(line_starts) > 1) + f"column {start - line_starts[line - 1] + 1}"
        quote = (
            text[start:end] if end - start <= _LONGEST_QUOTE else text[start : start + _LONGEST_QUOTE] + "…"
        )
        # repr() shows control characters as escapes, so that none reaches a terminal.
        warnings.append(f"{place}: skipped {quote!r}, which has no Mandarin reading")
    return warnings
