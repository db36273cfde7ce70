"""jieba's segmenter, fed with only the words that the text can hold."""

import sys
import threading
import warnings
from typing import Any

from zh2hv.lexicon import base, words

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
    route: dict[int, tuple[float, int]] = {}
    _tokenizer.calc(text, _tokenizer.get_DAG(text), route)
    found, start = [], 0
    while start < len(text):
        end = route[start][1] + 1
        found.append(text[start:end])
        start = end
    return found


def _load(text: str) -> None:
    global _tokenizer
    with _lock:
        if _tokenizer is None:
            _tokenizer = _import_jieba().Tokenizer()
            _tokenizer.total = int(base.fact("total"))
            _tokenizer.initialized = True  # Or it would load its whole dictionary, and cache it on disk.
        for head in set(text) - _heads:
            _tokenizer.FREQ.update(words.frequencies(head))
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
