"""Abbreviated units and currency codes."""

from functools import cache

from zh2hv.normalize.source import Source, expansion
from zh2hv.tables import mapping, rows
from zh2hv.tokens import Token

_ABBREVIATION = r"(°[CFcf](?![A-Za-z])|[A-Za-z]++|.)[²³]?"


def read(source: Source, at: int) -> Token | None:
    return find(source, at, source.follows_quantity(at))


def find(source: Source, at: int, after_number: bool) -> Token | None:
    """Return the unit at an offset, which may lie ahead of the scan."""
    if not (found := source.match(_ABBREVIATION, at)):
        return None
    for name in found[0], found[1]:
        if words := _reading(name, after_number, source.strict):
            return expansion(at, at + len(name), "unit", words)
    return None


def _reading(name: str, after_number: bool, strict: bool) -> str | None:
    if name.lower() not in _units():
        return mapping("rules/currencies.tsv").get(name)
    words, where = _units()[name.lower()]
    if where == "anywhere":
        return words
    is_letter = where == "number, lower case" and name.isupper() and not strict
    return words if after_number and not is_letter else None


@cache
def _units() -> dict[str, tuple[str, str]]:
    return {name.lower(): (words, where) for name, words, where in rows("rules/units.tsv")}
