"""Our own format: a word, then its pinyin or replacement text. Further columns are notes."""

import csv
import re
from collections.abc import Iterable, Iterator

from zh2hv.readings import CHINESE
from zh2hv.tables import word_lists
from zh2hv.user_lexicon.entries import TONED, Entry, bad_entry, interpret

VERSION = "1"
VERSION_LINE = re.compile(r"(?i)\"?#\s*zh2hv[ -]lexicon\s+v?([^\s,;\"]+)")
SPACE = " "
_TITLE_ROWS = 5  # How far down a header may stand.
_SAMPLE_ROWS = 200
_FIELD = re.compile(r"\S+")

Line = tuple[str, str]  # Its place, and its text.
_Row = tuple[str, list[str]]


def read_table(lines: list[Line], delimiter: str) -> Iterator[Entry]:
    rows = [(place, cells) for place, line in lines if any(cells := _cells(line, delimiter, place))]
    first, word_at, value_at = _layout(rows)
    for place, cells in rows[first:]:
        word = cells[word_at] if word_at < len(cells) else ""
        value = cells[value_at] if value_at < len(cells) else ""
        if word and len(cells) == 1:
            between = "a tab" if delimiter in "\t " else repr(delimiter)
            raise bad_entry(place, f"expected a word, {between}, then pinyin or replacement text")
        if not (first and _is_heading(word, "word") and _is_heading(value, "value")):
            yield interpret(word, value, place)


def _cells(line: str, delimiter: str, place: str) -> list[str]:
    if delimiter == SPACE or (delimiter == "\t" and "\t" not in line):  # Editors turn tabs into spaces.
        return split_at_space(line)
    if '"' not in line:
        return [cell.strip() for cell in line.split(delimiter)]
    try:
        cells = next(csv.reader([line.strip(" ") + "\n"], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise bad_entry(place, error) from error
    if cells[-1].endswith("\n"):
        raise bad_entry(place, "a quotation mark is not closed; a cell cannot hold a line break")
    return [cell.strip() for cell in cells]


def split_at_space(line: str) -> list[str]:
    """Split where pinyin or Chinese text begins, or between the only two fields. Otherwise do not split."""
    line = line.strip()
    fields = list(_FIELD.finditer(line))
    for field in fields[1:]:
        if len(fields) == 2 or CHINESE.fullmatch(fields[0][0]) or starts_value(field[0]):
            return [line[: field.start()].rstrip(), line[field.start() :]]
    return [line]


def starts_value(field: str) -> bool:
    return bool(TONED.search(field) or CHINESE.match(field) or field.endswith(":"))


def _layout(rows: list[_Row]) -> tuple[int, int, int]:
    """Return the first row of entries, and the columns of the word and its value."""
    for index, (_, cells) in enumerate(rows[:_TITLE_ROWS]):
        word_at, value_at = _column(cells, "word"), _column(cells, "value")
        if word_at is not None and value_at is not None:
            return index + 1, word_at, value_at
        if any(map(TONED.search, cells[1:])):
            break
    used = sorted({at for _, cells in rows[:_SAMPLE_ROWS] for at, cell in enumerate(cells) if cell})
    return (0, used[0], used[1]) if len(used) > 1 else (0, 0, 1)


def _column(cells: Iterable[str], name: str) -> int | None:
    return next((at for at, cell in enumerate(cells) if _is_heading(cell, name)), None)


def _is_heading(cell: str, name: str) -> bool:
    return cell.lower() in word_lists("rules/lexicon_headings.tsv")[name]
