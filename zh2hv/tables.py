"""Reading the tab-separated tables in rules/ and lexicon/."""

from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel holds the tables inside the package; a checkout holds them beside it.
DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent


def rows(name: str) -> list[list[str]]:
    """Return the cells of each line of a table. Blank lines and lines that start with "# " are left out."""
    lines = (DATA / name).read_text("utf-8-sig").split("\n")
    return [line.split("\t") for line in lines if line.strip() and line != "#" and not line.startswith("# ")]


@cache
def mapping(name: str) -> dict[str, str]:
    """Return a table's second column by its first."""
    return {row[0]: row[1] for row in rows(name)}


@cache
def word_lists(name: str) -> dict[str, frozenset[str]]:
    """Return the lists of a table whose rows are a list's name, then words between spaces.

    A long list may take several rows.
    """
    lists: dict[str, frozenset[str]] = {}
    for list_name, words in rows(name):
        lists[list_name] = lists.get(list_name, frozenset()).union(words.split())
    return lists
