"""Lists that are text: CSV, TSV, and Asterisk's `name: text`."""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

from zh2hv.errors import InputError
from zh2hv.files import split_lines
from zh2hv.prompts.headings import find_header
from zh2hv.prompts.rows import Row, Table

_DELIMITERS = "\t,;|，；"
_COLON = ":"
_SAMPLE_LINES = 200
_SEP_LINE = re.compile(r'(?i)"?sep=([^"\r\n])"?[,;\t ]*')
_FENCE = re.compile(r"```\w*\s*")
_FIRST_CELL = re.compile(rf'(" *[^"]*" *|[^"{_DELIMITERS}:：]*)([{_DELIMITERS}:：])')
_ASTERISK_ENTRY = re.compile(r"\s*([\w./\\-]+)：(.*)|([^:]*):(.*)", re.ASCII)
_ASCII_NAME = re.compile(r'"?[\w./\\-]+"? *', re.ASCII)
_LAST_NAME = re.compile(rf"([{_DELIMITERS}]) *{_ASCII_NAME.pattern}$", re.ASCII)
_LAST_NAME_WEIGHT = 0.3  # The text may come first.
_CHINESE_NAME_WEIGHT = 0.1  # Such a line may just as well be a title, or the rest of a text.


def read_delimited(text: str, name: str) -> Table:
    lines = ["" if _FENCE.fullmatch(line) else line for line in split_lines([text])]
    if lines and (declared := _SEP_LINE.fullmatch(lines[0])):
        delimiter, lines[0] = declared[1], ""
    else:
        delimiter = _delimiter(lines[:_SAMPLE_LINES], name)
    if delimiter == _COLON:
        return Table(name, _asterisk_rows(lines))
    return Table(name, list(_rows(lines, delimiter, name)), delimiter)


def _delimiter(lines: list[str], name: str) -> str:
    """Take what makes a header appear, or else what ends most lines' first cell: texts hold any mark."""
    for delimiter in _DELIMITERS:
        rows: list[Row] = []
        with suppress(InputError):
            rows.extend(_rows(lines, delimiter, name))
        if find_header(rows):
            return delimiter
    votes: dict[str, float] = defaultdict(float)
    for line in lines:
        if (first := _FIRST_CELL.match(line)) and first[1].strip() and not line.startswith("#"):
            mark = _COLON if first[2] == "：" else first[2]
            votes[mark] += 1 if _ASCII_NAME.fullmatch(first[1]) else _CHINESE_NAME_WEIGHT
            if not first[1].isascii() and (last := _LAST_NAME.search(line)):
                votes[last[1]] += _LAST_NAME_WEIGHT
    if not votes:  # Every line opens with an empty cell or a comment.
        return _COLON if any(_COLON in line for line in lines) else max(_DELIMITERS, key="".join(lines).count)
    is_table = name.lower().endswith((".csv", ".tsv"))
    return max(votes, key=lambda mark: (votes[mark], (mark == _COLON) != is_table))


def _rows(lines: list[str], delimiter: str, name: str) -> Iterator[Row]:
    ended = [f"{line}\n" for line in [*lines, ""]]
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True)
    number, start = 1, 0
    try:
        for cells in reader:
            if reader.line_num > start + 1:  # A stray quotation mark would swallow the rows below it.
                record = ended[start : reader.line_num]
                list(csv.reader(record, delimiter=delimiter, skipinitialspace=True, strict=True))
            row = Row(number, cells)
            if row.filled and not (row.filled == [0] and row.cell(0).startswith("# ")):
                yield row
            number, start = number + 1, reader.line_num
    except csv.Error as error:
        cause = "a quotation mark is not closed, or the cell is far too long"
        raise InputError(f"{name}, row {number}: {cause}") from error


def _asterisk_rows(lines: list[str]) -> list[Row]:
    entries: list[tuple[int, str, list[str]]] = []
    for number, line in enumerate(lines, 1):
        if line.startswith((";", "# ")) or not line.strip():
            continue
        if entry := _ASTERISK_ENTRY.fullmatch(line):
            entries.append((number, entry[1] or entry[3], [entry[2] or entry[4] or ""]))
        elif entries:
            entries[-1][2].append(line)
        else:
            entries.append((number, line, []))
    return [Row(number, [name, " ".join(map(str.strip, parts))]) for number, name, parts in entries]
