"""The manifest: a row for each prompt, for spreadsheets and programs."""

import csv
import io
from collections.abc import Iterable
from typing import NamedTuple

from zh2hv.prompts.headings import folded
from zh2hv.prompts.reading import Prompt

MANIFEST = "manifest.csv"
_VERSION = 1
_HEADINGS = ("name", "text", "reading", "pinyin", "seconds", "file", "script", "warnings", "manifest_version")
_NEEDS_GUARD = ("=", "+", "-", "@", "'")  # The apostrophe too, so that a program may always drop the first.


class Listed(NamedTuple):
    prompt: Prompt
    wav: str
    script: str
    seconds: float


def manifest(listed: Iterable[Listed]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(_HEADINGS)
    for prompt, wav, script, seconds in listed:
        cells = [prompt.name, prompt.text, prompt.reading, prompt.pinyin, f"{seconds:.2f}", wav, script]
        writer.writerow([*map(_as_text, [*cells, "\n".join(prompt.warnings)]), _VERSION])
    return text.getvalue().encode("utf-8-sig", "replace")  # Without the mark, Excel reads another encoding.


def _as_text(cell: str) -> str:
    """Keep a spreadsheet from taking a cell for a formula."""
    return f"'{cell}" if folded(cell).startswith(_NEEDS_GUARD) else cell
