"""Lists that are xlsx workbooks."""

import io
import re
import warnings
import zipfile
from bisect import bisect_right
from collections.abc import Iterator
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from zh2hv.errors import InputError
from zh2hv.limits import WORKBOOK_MEGABYTES
from zh2hv.prompts.cells import shown
from zh2hv.prompts.headings import find_header
from zh2hv.prompts.rows import Row, Spoiled, Table

_MAX_COLUMNS = 256
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
_NOT_COMPUTED = Spoiled("is a formula with no saved result; open the workbook in a spreadsheet and save it")


def read_workbook(data: bytes, name: str, sheet: str | None, notes: list[str]) -> Table:
    """Return the sheet asked for, or the visible one that looks most like a list."""
    try:
        _check_size(data, name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, which do not concern us.
            found = list(_tables(data, name, sheet))
    except InputError:
        raise
    except Exception as error:  # A damaged workbook fails in openpyxl with any kind of error.
        raise InputError(f"{name} is damaged or is no xlsx workbook; save it as .xlsx or CSV") from error
    lists = [table for table in found if find_header(table.rows)]
    lists = lists or [table for table in found if any(len(row.filled) > 1 for row in table.rows)]
    if len(lists) > 1:
        notes.append(f"{lists[0].name}: only this sheet was read; choose another with --sheet")
    return (lists or found or [Table(name, [])])[0]


def _check_size(data: bytes, name: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
    if size > WORKBOOK_MEGABYTES * 10**6:
        raise InputError(f"{name} unpacks to over {WORKBOOK_MEGABYTES} MB; save the list's sheet as CSV")


def _tables(data: bytes, name: str, wanted: str | None) -> Iterator[Table]:
    def load(*, data_only: bool) -> Any:
        return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False)

    book, formulas = load(data_only=True), None
    for sheet in _chosen(book.worksheets, wanted, name):
        with sheet._get_source() as source:  # Read-only sheets, which bound the memory, do not list merges.
            xml = source.read()
        rows = dict(_rows(sheet))
        if _FORMULA.search(xml):
            formulas = formulas or load(data_only=False)
            _mark_uncomputed(rows, sheet, formulas[sheet.title])
        _apply_merges(rows, [match.decode() for match in _MERGED.findall(xml)])
        filled = [row for number in sorted(rows) if (row := Row(number, rows[number])).filled]
        yield Table(f"{name}, sheet {sheet.title}" if len(book.worksheets) > 1 else name, filled)


def _chosen(sheets: list[Any], wanted: str | None, name: str) -> list[Any]:
    if wanted is None:
        return [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    titled = [sheet for sheet in sheets if sheet.title.strip().casefold() == wanted.strip().casefold()]
    numbered = [sheet for number, sheet in enumerate(sheets, 1) if str(number) == wanted]
    if not titled and not numbered:
        raise InputError(f"{name} has no sheet {wanted}; it has {', '.join(sheet.title for sheet in sheets)}")
    return (titled or numbered)[:1]


def _cells(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # Some programs state them wrongly.
    return ((number, cells[:_MAX_COLUMNS]) for number, cells in enumerate(sheet.iter_rows(), 1))


def _rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    for number, cells in _cells(sheet):
        if any(cell.value is not None for cell in cells):
            yield number, [shown(cell.value, cell.number_format or "") for cell in cells]


def _mark_uncomputed(rows: dict[int, list[str]], results: Any, formulas: Any) -> None:
    for (number, values), (_, cells) in zip(_cells(results), _cells(formulas), strict=True):
        for column, (value, cell) in enumerate(zip(values, cells, strict=True)):
            if cell.data_type == "f" and value.value is None and value.data_type == "n":
                _put(rows.setdefault(number, []), column, _NOT_COMPUTED)


def _apply_merges(rows: dict[int, list[str]], ranges: list[str]) -> None:
    """A cell merged downwards holds for each of its rows. One merged across, alone in its row, is a title."""
    numbers = sorted(rows)
    for reference in ranges:
        left, top, right, bottom = (bound or 0 for bound in range_boundaries(reference))
        first = Row(top, rows.get(top, []))
        if right > left and first.filled == [left - 1]:
            rows[top] = []
        elif value := first.cell(left - 1):
            for number in numbers[bisect_right(numbers, top) : bisect_right(numbers, bottom)]:
                _put(rows[number], left - 1, value)


def _put(cells: list[str], column: int, value: str) -> None:
    cells.extend([""] * (column + 1 - len(cells)))
    cells[column] = value
