"""Characters that have readings of their own in people's names: 曾女士, 姓单, 解晓东, 塞德利茨."""

from functools import cache

from zh2hv.lexicon.words import Entry, look_up
from zh2hv.segment.names import CHINESE_NAME_TAG, FOREIGN_NAME_TAG, announces_name, follows_name
from zh2hv.tables import mapping, rows, word_lists
from zh2hv.utterance import Word


def look_up_as(text: str, tag: str) -> Entry:
    """Return what is known of a word, which may be a name that the dictionaries lack."""
    if tag == FOREIGN_NAME_TAG:
        return Entry(tag, _in_name("foreign", text), "name")
    if tag == CHINESE_NAME_TAG:
        first = mapping("lexicon/surnames.tsv").get(text[0]) or look_up(text[0]).reading[0]
        return Entry(tag, (first, *_in_name("given", text[1:])), "name")
    return look_up(text)


def _in_name(kind: str, text: str) -> tuple[str, ...]:
    return tuple(_readings().get((kind, character)) or look_up(character).reading[0] for character in text)


@cache
def _readings() -> dict[tuple[str, str], str]:
    return {(kind, character): reading for kind, character, reading in rows("lexicon/in_names.tsv")}


def may_hold_surname(text: str, tag: str) -> bool:
    return (text[0] if tag == CHINESE_NAME_TAG else text) in mapping("lexicon/surnames.tsv")


def is_surely_name(words: list[Word], index: int) -> bool:
    """Tell whether characters that were joined as a name begin with a surname, whatever the model thinks."""
    text, lists = words[index].text, word_lists("rules/names.tsv")
    return may_hold_surname(text, words[index].tag) and (
        text[0] not in lists["everyday"] | lists["in_other_names"]
        or any(follows_name(word.text) for word in words[index + 1 : index + 2])
        or (index > 0 and announces_name(words[index - 1].text))
    )


def surname_reading(words: list[Word], index: int) -> str | None:
    """Return the reading of a one-character word, if the words around it show it to be a surname."""
    surname = words[index].text
    if (reading := mapping("lexicon/surnames.tsv").get(surname)) is None:
        return None
    lists = word_lists("rules/names.tsv")
    before = words[index - 1].text if index and not words[index - 1].paused else ""
    following = [] if words[index].paused else [word.text for word in words[index + 1 : index + 3]]
    after = following[0] if following else ""
    if before in lists["before_surname"]:
        return reading
    if surname in lists["seldom"]:
        return None
    is_everyday = surname in lists["everyday"]
    if after in lists["titles"] and not (is_everyday and len(after) == 1 and _goes_on(following)):
        return reading
    if after in lists["posts"] and (not is_everyday or not before or before in lists["before_person"]):
        return None if len(after) == 1 and _goes_on(following) else reading
    return reading if before in lists["familiar"] and not is_everyday else None


def _goes_on(following: list[str]) -> bool:
    """Tell whether a short title may instead begin a compound, as 总 does in 总 指挥."""
    return len(following) > 1 and following[1] in word_lists("rules/names.tsv")["after_short_title"]
