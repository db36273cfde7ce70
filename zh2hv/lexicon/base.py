"""The base index: what the packages in docs/credits.md know, compiled by base_index/."""

from functools import lru_cache, partial

from zh2hv.lexicon import database

_row = partial(database.row, "base.sqlite")


def fact(name: str) -> str:
    return str(_row("SELECT value FROM facts WHERE name = ?", name)[0])


def frequencies(head: str) -> dict[str, int]:
    """Return the words that start with a character, and their prefixes at frequency 0."""
    words, counts = _row("SELECT words, frequencies FROM heads WHERE head = ?", head) or ("", "")
    return dict(zip(words.split(), map(int, counts.split()), strict=True))


@lru_cache(maxsize=1 << 12)
def word(text: str) -> tuple[int, str, str]:
    """Return a word's frequency, part of speech and reading, each empty if unknown.

    For a single character, the reading lists the alternatives, the commonest first.
    """
    return _row("SELECT frequency, tag, reading FROM words WHERE word = ?", text) or (0, "", "")


def english_phones(text: str) -> str:
    """Return the ARPAbet phones of a lower-case English word, or nothing."""
    return str((_row("SELECT phones FROM english WHERE word = ?", text) or ("",))[0])


def emoji_name(sequence: str) -> str:
    """Return the Chinese name of an emoji that has no skin tone or variation selector, or nothing."""
    return str((_row("SELECT name FROM emoji WHERE emoji = ?", sequence) or ("",))[0])
