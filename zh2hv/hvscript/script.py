"""Parse, write and check scripts. A header at the start of a line begins a new script."""

import re
from bisect import bisect_right
from collections.abc import Iterable

from zh2hv.hvscript.checker import Finding, find_faults
from zh2hv.hvscript.elements import Element, Fault, ScriptError
from zh2hv.hvscript.scanner import scan


def check(text: str) -> list[Fault]:
    """Return the faults, in order; none if `text` is valid."""
    return located(find_faults(scan(text)), text)


def located(findings: list[Finding], text: str) -> list[Fault]:
    """Give lines and columns to findings that are in order."""
    if not findings:
        return []
    line_starts = [0, *(match.end() for match in re.finditer(r"\r\n?|\n", text[: findings[-1][0] + 1]))]
    faults = []
    for offset, cause in findings:
        line = bisect_right(line_starts, offset)
        faults.append(Fault(line, offset - line_starts[line - 1] + 1, cause))
    return faults


def parse(text: str) -> list[Element]:
    """Return all the elements of `text`, header, comments and line breaks too, or raise ScriptError."""
    return list(scan(_valid(text)))


def write(elements: Iterable[Element]) -> str:
    """Return the text of `elements`, or raise ScriptError if they are no valid script."""
    return _valid("".join(element.text for element in elements))


def _valid(text: str) -> str:
    if faults := check(text):
        raise ScriptError(faults)
    return text
