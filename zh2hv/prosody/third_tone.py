"""A third tone before another becomes a second tone, from the closest pairs outwards.

So 展览馆, which is 展览 + 馆, is said 2 2 3, and 小老鼠, which is 小 + 老鼠, is said 3 2 3.
"""

from functools import lru_cache

from zh2hv.lexicon.words import parts
from zh2hv.segment.numerals import NUMERAL_TAG
from zh2hv.tables import word_lists
from zh2hv.utterance import Syllable, Word

_BETWEEN_WORDS = 100  # Further apart than any two syllables of one word.


def change_third_tones(words: list[Word]) -> None:
    pairs: list[tuple[int, Syllable, Syllable]] = []
    left: Syllable | None = None
    previous = words[0]
    for word in words:
        for at, right in enumerate(word.syllables):
            if right.spoken[-1] != "3":
                left = None
                continue
            if left:
                pairs.append((_distance(word, at) if at else _gap(previous), left, right))
            left = right
        if word.paused:
            left = None
        previous = word
    for _, left, right in sorted(pairs, key=lambda pair: pair[0]):
        if right.spoken[-1] == "3":
            left.spoken, left.sandhi = left.spoken[:-1] + "2", "third tone"


def _gap(word: Word) -> int:
    """Return how loosely a word is tied to the next. In 我很好, 很 and 好 are the closer pair."""
    leans = word.text in word_lists("rules/grammar.tsv")["proclitics"]
    return _BETWEEN_WORDS + 2 * word.syllables[-1].break_ - leans


def _distance(word: Word, at: int) -> int:
    """Return how loosely a syllable is tied to the one before it in its word."""
    if word.tag == NUMERAL_TAG or len(word.syllables) != len(word.text) or not word.syllables[at].character:
        return 0
    return _joints(word.text)[at - 1]


@lru_cache(maxsize=4096)
def _joints(word: str) -> list[int]:
    if len(word) == 1:
        return []
    inner = [_joints(part) for part in parts(word)]
    outer = 1 + max((joint for joints in inner for joint in joints), default=-1)
    return [joint for joints in inner for joint in (*joints, outer)][:-1]
