"""The manifest: which input each folder is for, and what each part was made from.

A row is added before its file appears, so that a run killed at any moment still knows its own files.
"""

import json
import os
import re
from pathlib import Path
from typing import NamedTuple

from zh2hv.errors import InputError
from zh2hv.files import open_output
from zh2hv.files.folders import append_rows, json_line

MANIFEST = ".zh2hv-batch.jsonl"
_HEADER = {"zh2hv_batch": 1}
_PLAIN_NAME = re.compile(r"[^./\\:\0][^/\\:\0]*")


class Record(NamedTuple):
    part: str  # folder/file
    content: str
    recipe: str
    bad: str  # A hexadecimal mask of its bad lines; the first is the lowest bit.


class Manifest:
    def __init__(self, path: Path) -> None:
        self._path = path
        self.folders: dict[str, str] = {}  # By input.
        self.parts: dict[str, dict[str, Record]] = {}  # By part, then by content.
        if os.path.lexists(path):
            self._load()

    def add(self, record: Record) -> None:
        append_rows(self._path, [record._asdict()])
        self.parts.setdefault(record.part, {})[record.content] = record

    def settle(self, record: Record) -> None:
        """Forget the part's other contents, now that this one is known to be on the disk."""
        self.parts[record.part] = {record.content: record}

    def save(self) -> None:
        with open_output(str(self._path)) as file:
            file.write(json_line(_HEADER))
            file.writelines(json_line({"input": path, "folder": name}) for path, name in self.folders.items())
            for _, records in sorted(self.parts.items()):
                file.writelines(json_line(record._asdict()) for record in records.values())

    def _load(self) -> None:
        try:
            if self._path.is_symlink():
                raise ValueError
            header, *rows, _torn = self._path.read_bytes().split(b"\n")
            if json.loads(header) != _HEADER:
                raise ValueError
            for row in rows:
                self._take(json.loads(row))
        except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
            raise InputError(
                f"{self._path} is damaged, or from another version; delete it and pass --force to start again"
            ) from None

    def _take(self, row: dict[str, str]) -> None:
        if not all(isinstance(value, str) for value in row.values()):
            raise ValueError
        if "input" in row and _PLAIN_NAME.fullmatch(row["folder"]):
            self.folders[row["input"]] = row["folder"]
        else:
            record = Record(**row)
            int(record.bad, 16)
            self.parts.setdefault(record.part, {})[record.content] = record
