"""Symbols that are text in a circle, a square or one cell: ⓐ, ㈱, ㋂, ℡. They are written out."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from zh2hv.draft import Draft, Edit
from zh2hv.normalize import unit
from zh2hv.normalize.patterns import pattern
from zh2hv.normalize.source import Source
from zh2hv.tables import mapping

_SYMBOL = re.compile(
    "[₨℀℁℅℆№℡℻⒜-ⓩ㆖-㆟㈪-㉇㉐㊊-㊰㋀-㋏㋿㍘-㏿\U0001f110-\U0001f14f\U0001f16a-\U0001f16c\U0001f190-\U0001f248]"
)


def write_out(draft: Draft) -> None:
    if _SYMBOL.search(draft.text):
        draft.rewrite(_edits(draft.text))


def _edits(text: str) -> Iterator[Edit]:
    for found in _SYMBOL.finditer(text):
        start, end = found.span()
        if words := _expansion(found[0]):
            # Its digits must not join those beside it.
            before = " " * (words[0].isdigit() and text[start - 1 : start].isdigit())
            after = " " * (words[-1].isdigit() and text[end : end + 1].isdigit())
            yield Edit(start, end, before + words + after)


@cache
def _expansion(char: str) -> str:
    """Return nothing for an emoji or a known unit, which have readers of their own."""
    is_emoji = pattern(r"\p{ExtPict}").match(char)
    if is_emoji or unit.find(Source(char, strict=False), 0, after_number=True):
        return ""
    words = mapping("rules/letterlike.tsv").get(char) or unicodedata.normalize("NFKC", char)
    return "" if words == char else words
