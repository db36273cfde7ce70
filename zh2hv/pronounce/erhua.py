"""儿 as the r of the syllable before it, or as a syllable of its own."""

from zh2hv.hvscript.syllables import ERHUA
from zh2hv.lexicon.words import parts
from zh2hv.pronounce.given import GivenSyllable
from zh2hv.tables import word_lists
from zh2hv.utterance import Clause, Syllable, Word

_SUFFIX = "儿"


def join_erhua(clause: Clause) -> None:
    for word in clause.words:
        if _SUFFIX in word.text:
            break
    else:
        return
    words: list[Word] = []
    for word in clause.words:
        if word.text == _SUFFIX and words and _takes_suffix(words[-1]):
            host = words.pop()
            host.end, host.paused = word.end, word.paused
            host.text += word.text
            host.syllables += word.syllables
            word = host
        if _SUFFIX in word.text[1:] and len(word.syllables) == len(word.text):
            _join_inside(word)
        words.append(word)
    clause.words = words


def _takes_suffix(word: Word) -> bool:
    last = word.syllables[-1].character
    return not word.paused and last not in ("", _SUFFIX) and last not in _lists()["before_child"]


def _join_inside(word: Word) -> None:
    joined: list[Syllable] = []
    for at, syllable in enumerate(word.syllables):
        if not (at and syllable.character == _SUFFIX and _is_suffix(word, at)):
            joined.append(syllable)
        elif (host := joined[-1]).citation[:-1] in ERHUA:
            host.citation, host.spoken = (f"{form[:-1]}r{form[-1]}" for form in (host.citation, host.spoken))
            host.end = syllable.end
        else:
            syllable.citation = syllable.spoken = "er0"
            joined.append(syllable)
    word.syllables = joined


def _is_suffix(word: Word, at: int) -> bool:
    if isinstance(word.syllables[at], GivenSyllable):
        return False
    if word.source == "lexicon" and at < len(word.text) - 1:
        return word.syllables[at].spoken == "er0"
    head = word.text[: at + 1]
    if head[-3:] in _lists()["suffixed"]:
        return True
    if any(head[-size:] in _lists()["syllabic"] for size in (2, 3, 4)):
        return False
    if word.syllables[at].spoken == "er0":
        return True
    if word.tag in _lists()["name_tags"]:
        return False
    return head == word.text or (
        word.source == "parts" and any(p[1:].endswith(_SUFFIX) for p in parts(word.text))
    )


def _lists() -> dict[str, frozenset[str]]:
    return word_lists("lexicon/erhua.tsv")
