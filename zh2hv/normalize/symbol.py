"""Symbols, where no other reader has a better reading."""

from zh2hv.normalize.source import Source, expansion
from zh2hv.tables import mapping
from zh2hv.tokens import Token


def read(source: Source, at: int) -> Token | None:
    words = mapping("rules/symbols.tsv").get(source.key[at])
    if words and source.key[at].isalpha() and source.match(r"(?<=\p{Greek})|.\p{Greek}", at):
        return None  # A Greek word, and no symbol.
    if words and words.endswith("号") and source.char(at + 1) in "号字":  # #号键, #字键
        words = words[:-1]
    return expansion(at, at + 1, "symbol", words) if words else None
