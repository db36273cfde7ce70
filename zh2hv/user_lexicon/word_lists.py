"""The lists of other projects: jieba's user dictionaries, and phrase-pinyin-data."""

import re
from collections.abc import Iterator

from zh2hv.hvscript.syllables import ERHUA
from zh2hv.readings import CHINESE, ERHUA_SUFFIXES
from zh2hv.user_lexicon.entries import Entry, bad_entry, counted, interpret, syllables_of
from zh2hv.user_lexicon.table import Line

JIEBA_LINE = re.compile(r"(.*?\S)(?:\s+([0-9]+))?(?:\s+([a-z]{1,4}))?")
PHRASE_LINE = re.compile(r"([^:：\t,;]+)[:：](.*)")


def read_jieba(lines: list[Line]) -> Iterator[Entry]:
    """Only Chinese words are ever cut, so the others need no entry."""
    for place, line in lines:
        word, *rest = line.split()
        if not CHINESE.fullmatch(word):
            continue
        if not (found := JIEBA_LINE.fullmatch(line.strip())) or found[1] != word:
            cause = f"in a jieba dictionary, expected a frequency and a tag, not {' '.join(rest)[:40]!r}"
            raise bad_entry(place, cause)
        if len(word) > 1:
            yield Entry(word, (), place, is_split=bool(found[2]) and not found[2].strip("0"))


def read_phrases(lines: list[Line]) -> Iterator[Entry]:
    """Of a phrase's several readings, the first holds."""
    seen = set()
    for place, line in lines:
        if not (found := PHRASE_LINE.match(line)):
            raise bad_entry(place, "expected a word, a colon, then its pinyin")
        word, value = found[1].strip(), found[2].partition("#")[0].strip()
        if CHINESE.fullmatch(word) and not CHINESE.search(value) and ":" not in value:
            entry = counted(word, _with_erhua(word, syllables_of(value, place)), place)
        else:
            entry = interpret(word, value, place)
        if word not in seen:
            seen.add(word)
            yield entry


def _with_erhua(word: str, syllables: tuple[str, ...]) -> tuple[str, ...]:
    """The format writes the r of erhua as a neutral syllable."""
    if "er0" not in syllables or len(word) != len(syllables):
        return syllables
    joined: list[str] = []
    for character, syllable in zip(word, syllables, strict=True):
        if syllable == "er0" and character in ERHUA_SUFFIXES and joined and joined[-1][:-1] in ERHUA:
            joined[-1] = f"{joined[-1][:-1]}r{joined[-1][-1]}"
        else:
            joined.append(syllable)
    return tuple(joined)
