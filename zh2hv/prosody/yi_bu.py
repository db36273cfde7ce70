"""The tones of 一 and 不, which depend on what they mean and on what follows."""

from typing import NamedTuple

from zh2hv.lexicon.words import parts
from zh2hv.pinyin import with_tone
from zh2hv.pronounce.given import keeps_its_tone
from zh2hv.segment.numerals import NUMERAL_TAG
from zh2hv.tables import word_lists
from zh2hv.tokens import TEXT
from zh2hv.utterance import Syllable, Word

_ONE, _NOT = "一", "不"
_REACH = 4  # Characters of context on each side.


class _Place(NamedTuple):
    """A syllable with its surroundings, which stop at a pause."""

    word: Word
    at: int  # In the word.
    previous_word: Word | None
    before: str
    after: str
    next_tone: str


def change_yi_and_bu(words: list[Word]) -> None:
    for index, word in enumerate(words):
        if _ONE not in word.text and _NOT not in word.text:
            continue
        for at, syllable in enumerate(word.syllables):
            if syllable.character == _ONE and syllable.citation == "yi1":
                _change(syllable, _tone_of_yi(_place(words, index, at)))
            elif syllable.character == _NOT and syllable.citation == "bu4":
                _change(syllable, _tone_of_bu(_place(words, index, at)))


def _change(syllable: Syllable, tone: int | None) -> None:
    if tone is not None and not keeps_its_tone(syllable):
        syllable.spoken, syllable.sandhi = with_tone(syllable.citation, tone), syllable.character


def _place(words: list[Word], index: int, at: int) -> _Place:
    word = words[index]
    first = last = index
    while first > max(index - _REACH, 0) and not words[first - 1].paused:
        first -= 1
    while last < min(index + _REACH, len(words) - 1) and not words[last].paused:
        last += 1
    before = [syllable for other in words[first:index] for syllable in other.syllables] + word.syllables[:at]
    after = word.syllables[at + 1 :] + [s for other in words[index + 1 : last + 1] for s in other.syllables]
    return _Place(
        word,
        at,
        words[index - 1] if first < index else None,
        "".join([syllable.character or "?" for syllable in before[-_REACH:]]),
        "".join([syllable.character or "?" for syllable in after[:_REACH]]),
        after[0].citation[-1] if after else "",
    )


def _tone_of_bu(place: _Place) -> int | None:
    before, after, word = place.before, place.after, place.word
    asks = (
        before and before[-1] == after[:1] and before[-2:-1] != _NOT and after[0] not in _rules()["no_verb"]
    )
    # Not where the character before only ends another word: 现在不在.
    asks = asks and (place.at > 0 or not place.previous_word or len(place.previous_word.text) == 1)
    cannot = len(word.text) == 3 and place.at == 1 and word.text[2] in _rules()["complements"]
    if asks or (cannot and word.text[0] not in _rules()["no_verb"]):
        return 0
    return 2 if place.next_tone == "4" else None


def _tone_of_yi(place: _Place) -> int | None:
    if not place.after or not _counts(place):
        return None
    if place.before[-1:] == place.after[0] and _doubles_a_verb(place):
        return 0
    if place.next_tone == "0":
        return 2 if _starts(place.after, "fourth_when_stressed") else None
    return 2 if place.next_tone == "4" else 4


def _counts(place: _Place) -> bool:
    """Tell whether 一 counts something. As an ordinal, a digit or a word's end it keeps its tone."""
    grammar = word_lists("rules/grammar.tsv")
    before, after = place.before, place.after
    if after[0] in grammar["places"] or after[0] in grammar["myriads"]:
        return before[-1:] not in grammar["ten"] and not _follows_a_digit(place)
    if after[0] in grammar["digits"] or after[0] in grammar["ten"] or _ends_a_word(place):
        return False
    if after[0] in grammar["point"] and after[1:2] in grammar["digits"] and not _starts(after, "counted"):
        return _starts(after[2:], "minutes")
    if place.word.kind == "date" or _follows_a_digit(place) or _ends(before, "before_ordinal"):
        return False
    if _starts(after, "counted"):
        return True
    if _starts(after, "ranked") or (_ends(before, "month") and _starts(after, "day")):
        return False
    return place.word.kind == TEXT or not _starts(after, "ranked_by_figure")


def _follows_a_digit(place: _Place) -> bool:
    """Tell whether 一 goes on a string of digits or a decimal."""
    grammar = word_lists("rules/grammar.tsv")
    previous, word, before = place.previous_word, place.word, place.before
    if not place.at and not (previous and previous.kind == word.kind and word.tag == NUMERAL_TAG):
        return False
    if before[-1:] in grammar["point"]:
        return before[-2:-1] in grammar["digits"] | grammar["ten"] and not _starts(place.after, "counted")
    if before[-1:] in grammar["zero"]:
        return place.after[0] not in grammar["places"]
    return before[-1:] in grammar["digits"] and (place.at > 0 or word.kind != TEXT)


def _ends_a_word(place: _Place) -> bool:
    """Tell whether 一 closes a word such as 统一 or 十一, also inside a longer one."""
    text = place.word.text
    if not place.at:
        return False
    end = 0
    for part in (text,) if place.at == len(text) - 1 else parts(text):
        end += len(part)
        if end == place.at + 1:
            return len(part) > 1 and part[-2] not in _rules()["determiners"]
    return False


def _doubles_a_verb(place: _Place) -> bool:
    """看一看, but not 一个一个."""
    return place.before[-2:-1] != _ONE and place.after[0] not in _rules()["no_verb"]


def _starts(text: str, name: str) -> bool:
    return any(text[:size] in _rules()[name] for size in range(1, len(text) + 1))


def _ends(text: str, name: str) -> bool:
    return any(text[at:] in _rules()[name] for at in range(len(text)))


def _rules() -> dict[str, frozenset[str]]:
    return word_lists("rules/sandhi.tsv")
