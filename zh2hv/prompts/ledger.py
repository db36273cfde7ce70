"""The record of the files that we made, by which a later run knows them from the user's.

It is JSON Lines: a header, then a record for each file. A record is added before its file is put in place,
so after a kill at any moment both the old file and the new are known.
"""

import json
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from zh2hv.errors import InputError
from zh2hv.files import open_output
from zh2hv.files.folders import append_rows, json_line

LEDGER = ".zh2hv-prompts.jsonl"
_FORMAT, _VERSION = "zh2hv-prompts-ledger", 1


class Record(NamedTuple):
    path: str
    sha256: str
    prompt: str  # Empty for the manifest and the page.
    recipe: str  # A digest of all that decided the content.


def read_ledger(path: Path) -> tuple[list[Record], bool]:
    """Return the records, and whether the last run came to its end."""
    first, *lines = path.read_bytes().split(b"\n")
    try:
        header = json.loads(first)
        is_known = (header["format"], header["version"]) == (_FORMAT, _VERSION)
    except (ValueError, TypeError, KeyError):
        is_known = False
    if not is_known:
        raise InputError(f"{path} is damaged, or from a newer zh2hv; --force makes everything again")
    records = []
    for line in lines:
        with suppress(ValueError, TypeError):  # A kill may cut the last line short.
            record = Record(**json.loads(line))
            if all(isinstance(part, str) for part in record):
                records.append(record)
    return records, header.get("finished") is True


def write_ledger(path: Path, records: Iterable[Record], *, finished: bool) -> None:
    with open_output(str(path)) as file:
        file.write(json_line({"format": _FORMAT, "version": _VERSION, "finished": finished}))
        file.writelines(json_line(record._asdict()) for record in records)


def add_to_ledger(path: Path, records: Iterable[Record]) -> None:
    append_rows(path, (record._asdict() for record in records))
