"""Chinese words: their readings, parts of speech and inner structure."""

from functools import cache, lru_cache
from math import log
from typing import NamedTuple

from zh2hv.lexicon import base
from zh2hv.pinyin import with_tone
from zh2hv.tables import mapping, rows, word_lists

_OWN_TABLES = ("lexicon/places.tsv", "lexicon/names.tsv", "lexicon/words.tsv")
_CACHED_WORDS = 1 << 12  # Few, as the stages keep what they make of the commonest words.
_OWN_WORD_FREQUENCY = 200  # Enough to keep a word whole, too little to steal from its neighbours.
WORD_COST = 17.91  # The log of the count of all words in jieba's corpus.


class Entry(NamedTuple):
    tag: str
    reading: tuple[str, ...]  # A syllable for each character; "er0" where 儿 joins the one before.
    source: str


@lru_cache(maxsize=_CACHED_WORDS)
def look_up(word: str) -> Entry:
    """Return what is known of a word. One that no list reads is read by the words inside it."""
    _, tag, listed = base.word(word)
    if len(word) == 1:
        return Entry(tag or "x", character_readings(word)[:1] or ("",), "character")
    if corrected := _correction(word):
        return Entry(tag or "n", corrected, "lexicon")
    if listed:
        return Entry(tag or "n", _with_corrected_parts(word, tuple(listed.split())), "dictionary")
    return Entry(tag or "n", _compose(word), "parts")


@lru_cache(maxsize=_CACHED_WORDS)
def character_readings(character: str) -> tuple[str, ...]:
    """Return the readings that a character has today, the commonest first."""
    own = mapping("lexicon/characters.tsv").get(character, "")
    return tuple(dict.fromkeys(own.split() + base.word(character)[2].split()))


def full_tone(word: str, at: int, neutral: str) -> str:
    """Return the reading that a word has weakened. A particle or suffix is neutral itself."""
    readings = character_readings(word[at])
    if neutral in readings:
        return neutral
    options = [*base.word(word)[2].split()[at : at + 1], *readings] if len(word) > 1 else readings
    return next((full for full in options if full[:-1] == neutral[:-1] and full != neutral), neutral)


@lru_cache(maxsize=_CACHED_WORDS)
def parts(word: str) -> tuple[str, ...]:
    """Cut a word into the likeliest shorter words: 展览馆 is 展览 and 馆, 小老鼠 is 小 and 老鼠."""
    if len(word) <= 2:
        return tuple(word)
    best: list[tuple[float, tuple[str, ...]]] = [(0.0, ())]
    for end in range(1, len(word) + 1):
        best.append(
            max(
                (best[start][0] + _score_as_part(word[start:end]), (*best[start][1], word[start:end]))
                for start in range(max(end - 4, int(end == len(word))), end)
            )
        )
    return best[-1][1]


def is_corrected(word: str, at: int) -> bool:
    """Tell whether the project's tables give a character's reading, for this word or for a word inside it."""
    if look_up(word).source == "lexicon":
        return True
    for part in parts(word) if len(word) > 2 else ():
        if at < len(part):
            return is_corrected(part, at)
        at -= len(part)
    return False


def frequencies(head: str) -> dict[str, int]:
    """Return the segmenter's table of the words that start with a character."""
    table = base.frequencies(head)
    for word in _own_words_by_head().get(head, ()):
        for end in range(1, len(word)):
            table.setdefault(word[:end], 0)
        frequency = _own_words()[word].frequency
        table[word] = table.get(word) or _OWN_WORD_FREQUENCY if frequency is None else frequency
    return table


def log_likelihood(word: str) -> float:
    """Return the log of a word's share of running text."""
    return log(base.word(word)[0] or (_OWN_WORD_FREQUENCY if word in _own_words() else 2)) - WORD_COST


def _score_as_part(piece: str) -> float:
    if len(piece) == 1:
        return log_likelihood(piece)
    # Inside a word, a known word is far likelier than two loose characters that happen to be common.
    return log_likelihood(piece) + 6 if any(base.word(piece)) or piece in _own_words() else float("-inf")


def _compose(word: str) -> tuple[str, ...]:
    return tuple(syllable for part in parts(word) for syllable in look_up(part).reading)


def _correction(word: str) -> tuple[str, ...] | None:
    """Return the reading that the project's tables give to a word, if they do."""
    if own := _own_words().get(word):
        return own.reading
    tones = word_lists("lexicon/neutral_tones.tsv")
    if word not in tones["neutral"] and word not in tones["full"]:
        return None
    *head, last = base.word(word)[2].split() or _compose(word)
    if word in tones["neutral"]:
        return (*head, with_tone(last, 0))
    full = (reading for reading in character_readings(word[-1]) if reading[:-1] == last[:-1])
    return (*head, next((reading for reading in full if reading[-1] != "0"), last))


def _with_corrected_parts(word: str, reading: tuple[str, ...]) -> tuple[str, ...]:
    """Let a correction reach the longer words that hold it."""
    mended: list[str] = []
    for part in parts(word):
        mended += (len(part) > 1 and _correction(part)) or reading[len(mended) : len(mended) + len(part)]
    return tuple(mended)


class _OwnWord(NamedTuple):
    reading: tuple[str, ...]
    frequency: int | None


@cache
def _own_words() -> dict[str, _OwnWord]:
    return {
        word: _OwnWord(tuple(reading.split()), int(rest[0]) if rest else None)
        for table in _OWN_TABLES
        for word, reading, *rest in rows(table)
    }


@cache
def _own_words_by_head() -> dict[str, list[str]]:
    by_head: dict[str, list[str]] = {}
    for word in _own_words():
        by_head.setdefault(word[0], []).append(word)
    return by_head
