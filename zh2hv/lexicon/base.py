"""The base index: what jieba, pypinyin, OpenCC and the CMU dictionary know, compiled by base_index/."""

import os
import sqlite3
import threading
from typing import Any

from zh2hv.tables import DATA

_PATH = DATA / "lexicon" / "base.sqlite"
_local = threading.local()


def _row(query: str, key: str) -> Any:
    # A connection may be used neither by another thread nor after a fork.
    if getattr(_local, "process", None) != os.getpid():
        if not _PATH.is_file():
            raise FileNotFoundError(f"{_PATH} is missing: install zh2hv with pip, which compiles it")
        _local.database = sqlite3.connect(f"{_PATH.absolute().as_uri()}?immutable=1", uri=True)
        _local.process = os.getpid()
    return _local.database.execute(query, (key,)).fetchone()


def fact(name: str) -> str:
    return str(_row("SELECT value FROM facts WHERE name = ?", name)[0])


def frequencies(head: str) -> dict[str, int]:
    """Return the words that start with a character, and their prefixes at frequency 0."""
    words, counts = _row("SELECT words, frequencies FROM heads WHERE head = ?", head) or ("", "")
    return dict(zip(words.split(), map(int, counts.split()), strict=True))


def word(text: str) -> tuple[int, str, str]:
    """Return a word's frequency, part of speech and reading, each empty if unknown.

    For a single character, the reading lists the alternatives, the commonest first.
    """
    return _row("SELECT frequency, tag, reading FROM words WHERE word = ?", text) or (0, "", "")


def english_phones(text: str) -> str:
    """Return the ARPAbet phones of a lower-case English word, or nothing."""
    return str((_row("SELECT phones FROM english WHERE word = ?", text) or ("",))[0])
