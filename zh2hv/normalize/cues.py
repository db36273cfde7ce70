"""The lists of rules/cues.tsv, indexed so that a look-up costs the same however long they grow."""

from collections.abc import Iterable
from functools import cache, cached_property

from zh2hv.tables import word_lists


class Cues:
    def __init__(self, words: frozenset[str]) -> None:
        self.words = words

    @cached_property
    def lengths_by_first(self) -> dict[str, list[int]]:
        return longest_first((word[0], len(word)) for word in self.words)

    @cached_property
    def lengths_by_last(self) -> dict[str, list[int]]:
        return longest_first((word[-1], len(word)) for word in self.words)

    def occur_in(self, text: str) -> bool:
        lengths = self.lengths_by_first
        return any(
            text[at : at + n] in self.words for at, char in enumerate(text) for n in lengths.get(char, ())
        )


@cache
def cue_lists(names: str) -> Cues:
    """Return the words of one or more lists, whose names have spaces between them."""
    lists = word_lists("rules/cues.tsv")
    return Cues(frozenset().union(*(lists[name] for name in names.split())))


def longest_first(pairs: Iterable[tuple[str, int]]) -> dict[str, list[int]]:
    lengths: dict[str, list[int]] = {}
    for char, length in sorted(set(pairs), reverse=True):
        lengths.setdefault(char, []).append(length)
    return lengths
