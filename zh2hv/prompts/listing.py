"""Read a list of prompts, whatever kind of file it is."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from zh2hv import files, limits, tables
from zh2hv.errors import InputError
from zh2hv.prompts.columns import Columns, find_columns
from zh2hv.prompts.delimited import read_delimited
from zh2hv.prompts.rows import Row, Spoiled, Table

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_WEB_PAGE = re.compile(r"(?i)\s*<(\?xml|!doctype|html|table)")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|(REF|VALUE|NUM|NULL|SPILL|CALC|DIV/0)!|NAME\?|#{3,})")
_EXPONENT = re.compile(r"-?[0-9]\.([0-9]+)[Ee]([+-][0-9]{2})")
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')  # How exports keep a spreadsheet from turning 001 into 1.


@dataclass(frozen=True)
class Entry:
    """One row of a list, not yet checked."""

    source: str
    row: int | None  # None for a system sound.
    name: str
    text: str
    voice: str = ""
    speed: str = ""
    values: dict[str, str] = field(default_factory=dict)  # By folded heading.

    @property
    def place(self) -> str:
        return f"{self.source}, {self.name}" if self.row is None else f"{self.source}, row {self.row}"


def read_list(path: str, encoding: str | None, sheet: str | None, notes: list[str]) -> list[Entry]:
    """Return the entries, and add to `notes` whatever was guessed or left unread."""
    table = _table(path, encoding, sheet, notes)
    entries = list(_entries(table, find_columns(table, notes), notes)) if table.rows else []
    if not entries:
        raise InputError(f"{table.name} holds no prompts")
    return entries


def system_entries(target: str) -> list[Entry]:
    """Return the sounds that a switch joins into numbers, dates and money. Their texts are SSML."""
    rows = tables.rows("lexicon/system_sounds.tsv")
    return [Entry("system sounds", None, name, text) for switch, name, text in rows if switch == target]


def _table(path: str, encoding: str | None, sheet: str | None, notes: list[str]) -> Table:
    name = files.input_name(path)
    data = limits.whole_file(files.read_chunks(path), name)
    if data.startswith(_ZIP):
        from zh2hv.prompts.workbook import read_workbook

        return read_workbook(data, name, sheet, notes)
    if data.startswith(_OLD_OFFICE):
        raise InputError(f"{name} is an old .xls workbook, or has a password; save it as plain .xlsx or CSV")
    if sheet is not None:
        raise InputError(f"{name} is not a workbook, so --sheet does not apply")
    text = files.decode(data, name, encoding)
    if _WEB_PAGE.match(text):
        raise InputError(f"{name} is HTML or XML; open it in a spreadsheet and save it as .xlsx or CSV")
    return read_delimited(text, name)


def _entries(table: Table, columns: Columns, notes: list[str]) -> Iterator[Entry]:
    for row in columns.rows:
        cells = {role: _content(row, column) for role, column in columns.roles.items()}
        if not cells["name"] and not cells["text"]:
            continue  # Forms come with their serial numbers or voices filled in.
        if table.delimiter and (last := row.filled[-1]) >= columns.width:
            if columns.roles["text"] == columns.width - 1:
                cells["text"] = table.delimiter.join(row.cells[columns.width - 1 : last + 1]).strip()
                notes.append(f"{table.name}, row {row.number}: the extra cells were read as part of the text")
            else:
                cells["text"] = Spoiled(f"or a value holds {table.delimiter!r}; put it in quotation marks")
        values = {heading: _value(row, places) for heading, places in columns.values.items()}
        yield Entry(table.name, row.number, values=values, **cells)


def _value(row: Row, places: list[int]) -> str:
    return _content(row, places[0]) if len(places) == 1 else Spoiled("heads more than one column")


def _content(row: Row, column: int) -> str:
    cell = row.cell(column)
    if _SPREADSHEET_ERROR.fullmatch(cell):
        return Spoiled(f"is the spreadsheet error {cell}")
    if number := _EXPONENT.fullmatch(cell):
        if int(number[2]) > len(number[1]):
            return Spoiled(f"is {cell}, which has lost its last digits; format the cell as text")
        return f"{Decimal(cell):f}"
    return kept[1] if (kept := _KEPT_AS_TEXT.fullmatch(cell)) else cell
