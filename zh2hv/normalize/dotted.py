"""Numbers with several points: IP addresses, versions and sections. And a decimal with no leading 0."""

from zh2hv.normalize import context, date, numerals
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import JOINT, Token

_PARTS = r"[0-9]++(?:\.[0-9]++){2,}+"
_PORT_OR_MASK = r"([:/])([0-9]{1,5})(?![0-9.])"
_MARKS = {":": "冒号", "/": "斜杠"}
_POINT = f"{JOINT}点{JOINT}"


def read(source: Source, at: int) -> Token | None:
    if not (found := source.match(_PARTS, at)):
        return None
    parts, end = found[0].split("."), found.end()
    is_version = _is_version(source, at, end)
    if len(parts) == 4 and all(len(part) <= 3 and int(part) < 256 for part in parts) and not is_version:
        words = _POINT.join(map(numerals.dialled, parts))
        if tail := source.match(_PORT_OR_MASK, end):
            words, end = words + _MARKS[tail[1]] + JOINT + numerals.dialled(tail[2]), tail.end()
        return expansion(at, end, "address", words)
    if date.read_full(source, at) and (
        not is_version or (len(parts[0]) == 4 and not source.is_letter(at - 1))
    ):
        return None
    return expansion(at, end, "version", _POINT.join(map(numerals.label, parts)))


def read_bare_decimal(source: Source, at: int) -> Token | None:
    """.5, where the point cannot be the end of a sentence."""
    if not (found := source.match(r"(?<![A-Za-z0-9.)])\.([0-9]++)(?!\.[0-9])", at)):
        return None
    if source.char(at - 1) not in " \n=<>(" and not source.cue_after(found.end(), "after_bare_decimal"):
        return None
    if source.is_digit(source.skip_spaces_back(at) - 1) or source.char(found.end()) == "%":
        return None
    return expansion(at, found.end(), "decimal", numerals.spoken("0" + found[0]))


def _is_version(source: Source, start: int, end: int) -> bool:
    if context.label_before(source, start, "network"):
        return False
    return bool(
        source.cue_near_before(start, "version", 8)
        or source.cue_after(end, "version section")
        or source.cue_before(start, "ordinal")
        or source.match(r"(?<=[vV]|[A-Za-z]{2} ?)(?![0-9.]{9})", start)
    )
