"""Recognise a list's header row."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from zh2hv import tables
from zh2hv.prompts.rows import Row

_TITLE_ROWS = 30  # How far down a header may stand, not counting empty rows.
_LONGEST_HEADING = 80
_REMARK = re.compile(r"[(\[【][^)\]】]*[)\]】]")
_WORD = re.compile(r"[a-z0-9]+|[^\W_a-z0-9]+")


class Header(NamedTuple):
    position: int  # Among the table's rows.
    roles: dict[str, int]  # The columns of "name", "text", "voice" and "speed".


def find_header(rows: list[Row]) -> Header | None:
    for position, row in enumerate(rows[:_TITLE_ROWS]):
        roles = roles_in(row)
        if "name" in roles and "text" in roles:
            return Header(position, roles)
    return None


def roles_in(row: Row) -> dict[str, int]:
    """Return the column of each role that a row names. Of two for one role, the clearer heading wins."""
    found = [(*meaning, column) for column in row.filled if (meaning := _meaning(row.cell(column)))]
    return {role: column for _, role, column in sorted(found, reverse=True)}


def folded(heading: str) -> str:
    return unicodedata.normalize("NFKC", heading).casefold().strip()


def _meaning(heading: str) -> tuple[int, str] | None:
    if len(heading) > _LONGEST_HEADING:
        return None
    words = _WORD.findall(_REMARK.sub("", folded(heading)))
    if whole := _headings().get("".join(words)):
        return whole
    meanings = [meaning for word in words if (meaning := _headings().get(word))]
    is_bilingual = len(meanings) == len(words) and len({role for _, role in meanings}) == 1
    return min(meanings) if is_bilingual else None


@cache
def _headings() -> dict[str, tuple[int, str]]:
    """Return the rank and role of each heading."""
    rows = tables.rows("rules/prompt_headings.tsv")
    return {word: (rank, role) for rank, (role, words) in enumerate(rows) for word in words.split()}
