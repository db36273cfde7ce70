"""Symbols, where no other reader has a better reading."""

from zh2hv.normalize.source import Source, expansion
from zh2hv.tables import mapping
from zh2hv.tokens import Token


def read(source: Source, at: int) -> Token | None:
    words = mapping("rules/symbols.tsv").get(source.key[at])
    return expansion(at, at + 1, "symbol", words) if words else None
