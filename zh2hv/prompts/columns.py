"""Decide what each column of a list holds, with a header or without."""

import re
from dataclasses import dataclass, field

from zh2hv.errors import InputError
from zh2hv.prompts.headings import Header, find_header, folded, roles_in
from zh2hv.prompts.rows import Row, Table
from zh2hv.readings import CHINESE

_FILE_NAME = re.compile(r"[\w./\\-]+", re.ASCII)


@dataclass(frozen=True)
class Columns:
    rows: list[Row]  # Those that hold prompts.
    roles: dict[str, int]
    width: int  # Cells beyond this belong to no column.
    values: dict[str, list[int]] = field(default_factory=dict)  # The other columns, by folded heading.


def find_columns(table: Table, notes: list[str]) -> Columns:
    header = find_header(table.rows) or _half_known_header(table)
    return _headed(table, header, notes) if header else _bare(table, notes)


def _headed(table: Table, header: Header, notes: list[str]) -> Columns:
    top, roles = table.rows[header.position], header.roles
    for row in table.rows[: header.position]:
        if _FILE_NAME.fullmatch(row.cell(roles["name"])) and CHINESE.search(row.cell(roles["text"])):
            notes.append(f"{table.name}, row {row.number}: skipped, as it stands above the header")
    values: dict[str, list[int]] = {}
    for column in top.filled:
        if column not in roles.values():
            values.setdefault(folded(top.cell(column)), []).append(column)
    for column in roles.values():
        if folded(top.cell(column)) in values:
            raise InputError(f"{table.name}, row {top.number}: two columns are headed {top.cell(column)}")
    # A header may come again on each page, or in a second language.
    rows = [row for row in table.rows[header.position + 1 :] if not _is_header(row, roles)]
    return Columns(rows, roles, len(top.cells), values)


def _is_header(row: Row, roles: dict[str, int]) -> bool:
    return roles_in(Row(row.number, [row.cell(roles["name"]), row.cell(roles["text"])])) == {
        "name": 0,
        "text": 1,
    }


def _half_known_header(table: Table) -> Header | None:
    """Find a header with one heading that we do not know. `name,请说姓名` is none: it mixes two scripts."""
    for position, row in enumerate(table.rows):
        if len(row.filled) < 2:
            continue
        roles = roles_in(row)
        missing = {"name", "text"} - set(roles)
        if len(missing) > 1 or len({row.cell(column).isascii() for column in row.filled}) > 1:
            return None
        others = [column for column in row.filled if column not in roles.values()]
        if len(others) != 1 or len(row.filled) > 2:
            raise InputError(f"{table.name}, row {row.number}: no column is headed {missing.pop()}")
        return Header(position, {**roles, missing.pop(): others[0]})
    return None


def _bare(table: Table, notes: list[str]) -> Columns:
    first = next((at for at, row in enumerate(table.rows) if not _is_title(row)), 0)
    notes += [f"{table.name}, row {row.number}: skipped as a title" for row in table.rows[:first]]
    rows = table.rows[first:]
    used = sorted({column for row in rows for column in row.filled})
    if len(used) < 2 and all(len(row.cells) < 2 for row in rows):
        raise InputError(f"{table.name} has one column; a list needs a name and a text in each row")
    if len(used) > 2 and _counts_rows(rows, used[0]) and not _has_chinese(rows, used[1]):
        used = used[1:]
    name, text = used[:2] if len(used) > 1 else (0, 1)
    if _has_chinese(rows, name) and all(_FILE_NAME.fullmatch(row.cell(text) or "-") for row in rows):
        name, text = (text, name) if len(used) > 1 else (1, 0)
    width = max(name + 1, text + 1, min(len(row.cells) for row in rows))
    if len(used) > 2 and (used[2] < width or not table.delimiter):
        notes.append(f"{table.name}: only columns {name + 1} and {text + 1} were read; others need a header")
    return Columns(rows, {"name": name, "text": text}, width)


def _is_title(row: Row) -> bool:
    """A lone cell is a title, unless it could be a name that lacks its text."""
    return row.filled == [0] and not _FILE_NAME.fullmatch(row.cell(0))


def _counts_rows(rows: list[Row], column: int) -> bool:
    return all(row.cell(column) == str(number) for number, row in enumerate(rows, 1))


def _has_chinese(rows: list[Row], column: int) -> bool:
    return any(CHINESE.search(row.cell(column)) for row in rows)
