"""How likely each character is in a person's name, counted over the names in jieba's dictionary."""

from collections import Counter
from collections.abc import Iterable
from math import log

_CHINESE_TAGS, _FOREIGN_TAG = ("nr", "nrfg"), "nrt"
_RARE = 40  # The tags are noisy, and a common word that is tagged as a name is seldom one.


def name_characters(listed: dict[str, tuple[int, str]]) -> dict[str, dict[str, float]]:
    """Return log probabilities as a surname, in a given name, and in a foreign name."""
    chinese = [
        w for w, (count, tag) in listed.items() if tag in _CHINESE_TAGS and len(w) == 3 and count < _RARE
    ]
    foreign = [word for word, (_, tag) in listed.items() if tag == _FOREIGN_TAG and len(word) > 2]
    return {
        "surname": _log_shares((name[0] for name in chinese), 6),
        "given": _log_shares((character for name in chinese for character in name[1:]), 3),
        "foreign": _log_shares((character for name in foreign for character in name), 8),
    }


def _log_shares(characters: Iterable[str], least: int) -> dict[str, float]:
    counts = Counter(characters)
    total = counts.total()
    return {c: round(log(count / total), 1) for c, count in sorted(counts.items()) if count >= least}
