"""A list's cells, before it is known what its columns mean."""

from typing import NamedTuple


class Row(NamedTuple):
    number: int  # As a spreadsheet counts them, from 1.
    cells: list[str]

    def cell(self, column: int | None) -> str:
        if column is None or column >= len(self.cells):
            return ""
        cell = self.cells[column]
        return cell if isinstance(cell, Spoiled) else cell.strip()

    @property
    def filled(self) -> list[int]:
        """The columns that hold something."""
        return [column for column, cell in enumerate(self.cells) if cell.strip()]


class Table(NamedTuple):
    name: str  # What messages call it.
    rows: list[Row]  # None is empty.
    delimiter: str = ""  # What a text was cut at, if it lacked its quotation marks.


class Spoiled(str):
    """A cell whose content is lost. It holds the reason, which matters only if the cell is used."""
