"""Names that no dictionary has. Words are joined into one where a name is likelier than they are."""

import json
from functools import cache, lru_cache
from itertools import pairwise
from math import inf
from typing import NamedTuple

from zh2hv.lexicon import base
from zh2hv.lexicon.words import log_likelihood
from zh2hv.segment.numerals import Tagged
from zh2hv.tables import mapping, word_lists

CHINESE_NAME_TAG, FOREIGN_NAME_TAG = "nrc", "nrf"

# The log of the share of all words that are unknown names, by their length in characters.
_CHINESE_PRIORS = {2: -7.5, 3: -6.0}
_FOREIGN_PRIORS = {2: -10.0, 3: -7.5, 4: -7.5, 5: -8.0, 6: -8.5, 7: -9.5}
_CUED = 5.0  # What a title, or a word such as 名叫, adds to those of a name beside it.
_ALONE = 2.0  # What standing between two marks adds, as in a form or a call.
_BARE_SURNAME_PRIOR = -2.0  # Before a title.
_RARE_SURNAME = -9.0  # The log share of one that the dictionary's names lack.
_HOPELESS = -4.0  # If the first two words gain less, no later one makes up for it.


class _Gains(NamedTuple):
    """How much likelier a word's characters are in a name than as that word."""

    opening: float
    given: float
    foreign: float


def join_names(words: Tagged) -> Tagged:
    gains = [_gains(word) for word, _ in words]
    joined: Tagged = []
    copied = 0
    for start, (first, second) in enumerate(pairwise(gains)):
        if first.opening + second.given > _HOPELESS or first.foreign + second.foreign > _HOPELESS:
            end, tag = _best_name(words, gains, start)
            if tag and start >= copied:
                joined += [*words[copied:start], ("".join([word for word, _ in words[start:end]]), tag)]
                copied = end
    return joined + words[copied:] if copied else words


def _best_name(words: Tagged, gains: list[_Gains], start: int) -> tuple[int, str]:
    best = 0.0, start + 1, ""
    chinese, _, foreign = gains[start]
    size = len(words[start][0])
    for end in range(start + 1, len(words)):
        size += len(words[end][0])
        chinese = chinese + gains[end].given if size in _CHINESE_PRIORS else -inf
        foreign = foreign + gains[end].foreign if size in _FOREIGN_PRIORS else -inf
        if chinese == foreign == -inf:
            break
        cued = _cued(words, gains, start, end)
        best = max(
            best,
            (chinese + _CHINESE_PRIORS.get(size, 0) + cued, end + 1, CHINESE_NAME_TAG),
            (foreign + _FOREIGN_PRIORS.get(size, 0) + cued, end + 1, FOREIGN_NAME_TAG),
        )
    return best[1:]


def announces_name(word: str) -> bool:
    return word in word_lists("rules/names.tsv")["before_name"]


def follows_name(word: str) -> bool:
    lists = word_lists("rules/names.tsv")
    return len(word) > 1 and (word in lists["titles"] or word in lists["posts"] or word in lists["greetings"])


def _cued(words: Tagged, gains: list[_Gains], first: int, last: int) -> float:
    """Return how much the words on either side speak for a name."""
    if last + 1 < len(words) and follows_name(words[last + 1][0]):
        # The name may begin only at the last word, as in 该区王主任.
        return max(_CUED - max(gains[last].opening + _BARE_SURNAME_PRIOR, 0), 0)
    if first:
        return _CUED * announces_name(words[first - 1][0])
    return _ALONE * (last + 1 == len(words))


@lru_cache(maxsize=1 << 14)
def _gains(word: str) -> _Gains:
    lists = word_lists("rules/names.tsv")
    if word in lists["only_as_surname"]:
        return _Gains(_characters()["surname"][word] - log_likelihood(word), -inf, -inf)
    if word in lists["never_in_names"] or (len(word) > 1 and word in lists["titles"] | lists["posts"]):
        return _Gains(-inf, -inf, -inf)
    surname, given, foreign = (_characters()[kind] for kind in ("surname", "given", "foreign"))
    rest = sum([given.get(character, -inf) for character in word[1:]]) if len(word) < 3 else -inf
    as_word = log_likelihood(word)
    return _Gains(
        surname.get(word[0], -inf) + rest - as_word,
        given.get(word[0], -inf) + rest - as_word,
        sum([foreign.get(character, -inf) for character in word]) - as_word,
    )


@cache
def _characters() -> dict[str, dict[str, float]]:
    shares: dict[str, dict[str, float]] = json.loads(base.fact("names"))
    for surname in mapping("lexicon/surnames.tsv").keys() - word_lists("rules/names.tsv")["seldom"]:
        shares["surname"].setdefault(surname, _RARE_SURNAME)
    return shares
