"""jieba's segmenter, fed with only the words that the text can hold."""

import sys
import threading
import warnings
from functools import cache
from math import inf, log
from typing import Any

from zh2hv.lexicon.words import WORD_COST, frequencies

_lock = threading.Lock()
_heads: set[str] = set()  # The characters whose words the tokenizer has.
_tokenizer: Any = None


def cut(text: str) -> list[str]:
    """Cut a run of Chinese characters into its likeliest words.

    jieba's guessing of unknown words stays off: it takes more than linear time, and it glues together
    single-character words whose readings depend on their standing alone.
    """
    if len(text) == 1:
        return [text]
    if not _heads.issuperset(text):
        _load(text)
    # jieba finds the words. Its own choice among them takes a logarithm for each, so we choose, as it would.
    lattice, weights = _tokenizer.get_DAG(text), _tokenizer.FREQ
    totals, ends = [0.0] * (len(text) + 1), [0] * len(text)
    for start in range(len(text) - 1, -1, -1):
        best = -inf
        for last in lattice[start]:
            total = (weights.get(text[start : last + 1]) or -WORD_COST) + totals[last + 1]
            if total >= best:
                best, ends[start] = total, last + 1
        totals[start] = best
    found, start = [], 0
    while start < len(text):
        found.append(text[start : (start := ends[start])])
    return found


@cache
def _weight(frequency: int) -> float:
    """Return a word's log likelihood. jieba takes 0 for a mere prefix."""
    return frequency and log(frequency) - WORD_COST


def _load(text: str) -> None:
    global _tokenizer
    with _lock:
        if _tokenizer is None:
            _tokenizer = _import_jieba().Tokenizer()
            _tokenizer.initialized = True  # Or it would load its whole dictionary, and cache it on disk.
        for head in set(text) - _heads:
            table = frequencies(head)
            _tokenizer.FREQ.update(zip(table, map(_weight, table.values()), strict=True))
            _heads.add(head)


def _import_jieba() -> Any:
    # jieba imports pkg_resources if it can, which is slow and warns. A None in sys.modules says it cannot.
    hidden = sys.modules.setdefault("pkg_resources", None) is None  # type: ignore[arg-type]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Its patterns have escapes that newer Pythons warn about.
            import jieba
    finally:
        if hidden:
            del sys.modules["pkg_resources"]
    return jieba
