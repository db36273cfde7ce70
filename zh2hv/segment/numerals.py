"""Numerals in words, grouped as people say them: 五百 四十五万 八千, or 二零 零九."""

from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import regex

from zh2hv.lexicon.words import look_up
from zh2hv.tables import word_lists

NUMERAL_TAG = "m"
Tagged = list[tuple[str, str]]


class _Patterns(NamedTuple):
    run: regex.Pattern[str]
    digits: regex.Pattern[str]
    cardinal: regex.Pattern[str]
    group: regex.Pattern[str]


def regroup(text: str, words: Tagged, expanded: bool) -> Tagged:
    """Cut the numerals of a text anew. A dictionary holds only some, and joins them to what follows."""
    runs = [found.span() for found in _patterns().run.finditer(text)]
    if not runs:
        return words
    ends = list(accumulate(len(word) for word, _ in words))
    cuts = {0, *ends}
    holder = [index for index, (word, _) in enumerate(words) for _ in word]
    numerals = set()
    for start, end in runs:
        first, last = holder[start], holder[end - 1]
        # The edge of a run may belong to an ordinary word: 统一 in 统一三十年.
        if start not in cuts and not expanded and words[first][1] != NUMERAL_TAG:
            start = ends[first]
        if end not in cuts and not expanded and words[last][1] not in _lists()["numeral_tags"]:
            end = ends[last] - len(words[last][0])
        if groups := _groups(text[start:end]):
            cuts.difference_update(range(start, end))
            edges = list(accumulate(map(len, groups), initial=start))
            cuts.update(edges)
            numerals.update(edges[:-1])
    return [
        (text[start:end], NUMERAL_TAG if start in numerals else look_up(text[start:end]).tag)
        for start, end in pairwise(sorted(cuts))
    ]


def _groups(run: str) -> list[str]:
    patterns = _patterns()
    if patterns.cardinal.fullmatch(run):
        return patterns.group.findall(run)
    if len(run) > 2 and patterns.digits.fullmatch(run):
        last = len(run) - 2 - len(run) % 2
        return [run[at : at + 2] for at in range(0, last, 2)] + [run[last:]]
    return []


def _lists() -> dict[str, frozenset[str]]:
    return word_lists("rules/grammar.tsv")


@cache
def _patterns() -> _Patterns:
    digit, zero, count, ten, place, myriad = (
        "".join(sorted(_lists()[name])) for name in ("digits", "zero", "counts", "ten", "places", "myriads")
    )
    # Each group but the last ends in a place or a myriad.
    closed = f"[{zero}]?(?:[{count}]?[{ten}][{count}]?[{myriad}]+|[{count}][{place}{myriad}][{myriad}]*)"
    open_ = f"[{zero}]?(?:[{count}]?[{ten}][{count}]?|[{count}])"
    return _Patterns(
        run=regex.compile(f"[{digit}{count}{ten}{place}{myriad}]{{2,}}"),
        digits=regex.compile(f"[{digit}]+"),
        cardinal=regex.compile(f"(?=..)(?:{closed}){{0,12}}(?:{open_})?"),
        group=regex.compile(f"{closed}|{open_}"),
    )
