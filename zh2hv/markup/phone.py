"""The phone profile's keys and menus. Its amounts and codes are worded by the normalizer."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import regex

from zh2hv.directives import Origin, Reading, Silence
from zh2hv.draft import Draft, Edit
from zh2hv.normalize import numerals
from zh2hv.normalize.folding import key_of
from zh2hv.settings import Settings
from zh2hv.tables import word_lists

_SOURCE = "phone profile"
_ITEM_PAUSE = Silence(0.5)
_AFTER_MARK = Silence(0.2)  # On top of the mark's own.
_NAMES = {"*": "星号键", "#": "井号键"}
_LISTS = word_lists("rules/phone.tsv")


def _any(names: str) -> str:
    words = {word for name in names.split() for word in _LISTS[name]}
    return f"(?:{'|'.join(map(regex.escape, sorted(words, key=lambda word: (-len(word), word))))})"


_OPEN, _CLOSE = r"""[ "'“‘「【\[(]{0,2}""", r"""(?: ?["'”’」】\])])?"""
_KEY_WORD = rf"{_CLOSE} ?[号字]?键"
_PRESSED = regex.compile(rf"(?<=((?:{_any('item_opener')})?{_any('press')}){_OPEN})")
_SURELY_PRESSED = regex.compile(rf"(?<={_any('sure_press')}:?{_OPEN})")
_QUANTITY = regex.compile(
    rf"(?:(?:[-~至到或][0-9]+)?(?:[.:/][0-9]|,[0-9]{{3}}|[%‰A-Za-z]| ?(?!{_any('no_quantity')}){_any('quantity')}))"
)
_CANDIDATE = regex.compile(r"[0-9]+|[*#]+|(?<=按)[零一二三四五六七八九]|[星井]号")
_NAMED_KEY = regex.compile(_KEY_WORD)
_SIGN_TAIL = regex.compile(rf"{_KEY_WORD}|[号字](?!码)|")
_JOINED = regex.compile(rf"{_CLOSE} ?{_any('key_joiner')}{_OPEN}")
_DIAL_STRING = regex.compile(r"(?<![0-9A-Za-z*#])[*#]{1,2}(?:[0-9]+[*#]){1,8}(?<=#)")
_NO_KEY = regex.compile(
    r"(?<=[A-Za-z]).|.[0-9A-Za-z]|(?<=[0-9] )\* [0-9]|"
    rf"(?<=[0-9])#{_any('numbered')}|(?<=\p{{Han}})(?<!{_any('before_key')})\*(?!{_any('after_key')})(?![号字键])"
)
_CLAUSE_MARKS = "，。,.;!?\n\r"
_ITEM_GOES_ON = regex.compile(rf" ?{_any('item_goes_on')}")
_CLOSED = regex.compile(_CLOSE)


class _Key(NamedTuple):
    start: int
    end: int  # With its 键.
    verb: int | None  # Where its 请按 starts.
    edit: Edit


def rewrite(draft: Draft, settings: Settings) -> None:
    text = key_of(draft.text)
    keys = list(_keys(text))
    edits = [key.edit for key in keys] + list(_pauses(text, keys))
    draft.rewrite(sorted(edits, key=lambda edit: edit[:2]))


def _keys(text: str) -> Iterator[_Key]:
    reached = -1  # The end of the last key.
    for found in _CANDIDATE.finditer(text):
        start, end = found.span()
        if start < reached:
            continue
        verb = _PRESSED.match(text, start)
        is_pressed = bool(verb or (reached >= 0 and _JOINED.fullmatch(text, reached, start)))
        edit = (_sign if found[0][0] in "*#星井" else _digit)(text, start, end, is_pressed)
        if edit:
            named = _NAMED_KEY.match(text, edit.end)
            reached = named.end() if named else edit.end
            yield _Key(start, reached, verb.start(1) if verb else None, edit)


def _sign(text: str, start: int, end: int, is_pressed: bool) -> Edit | None:
    if text[start] not in _NAMES:  # Written out already, yet it ends an item.
        return Edit(start, end, None) if is_pressed else None
    if dialled := _DIAL_STRING.match(text, start):
        words = "".join(_NAMES.get(char) or numerals.dialled(char) for char in dialled[0])
        end = dialled.end()
    elif is_pressed or _NAMED_KEY.match(text, end) or (end - start == 1 and not _NO_KEY.match(text, start)):
        words = "".join(_NAMES[char] for char in text[start:end])
    else:
        return None
    tail = _SIGN_TAIL.match(text, end)
    if tail and tail[0].lstrip()[:1] not in "号字键":  # “#”键: the closing mark stays.
        words += tail[0].strip()[0]
    return Edit(start, tail.end() if tail else end, words, Origin(_SOURCE))


def _digit(text: str, start: int, end: int, is_pressed: bool) -> Edit | None:
    if not _NAMED_KEY.match(text, end):
        is_sure = _SURELY_PRESSED.match(text, start)
        if not (is_sure or (is_pressed and end - start == 1)) or _QUANTITY.match(text, end):
            return None
    elif not is_pressed and (end - start > 1 or regex.match(r"[.A-Za-z]", text[start - 1 : start])):
        return None  # 88键, F1键.
    digits = text[start:end]
    words = numerals.dialled(digits) if len(digits) > 2 else numerals.one_by_one(digits)
    if words == "一":  # A name, so its tone never changes.
        return Edit(start, end, words, Reading(("yi1",), _SOURCE, is_citation=False))
    return Edit(start, end, words, Reading((), _SOURCE))


def _pauses(text: str, keys: list[_Key]) -> Iterator[Edit]:
    """Part the items of a menu: after each key in 查询请按1, and before each verb in 按1查询."""
    items: list[_Key] = []
    clauses: list[int] = []  # For each item, the first item of its clause.
    for key in keys:
        between = text[items[-1].end : key.start] if items else "\n"
        if key.verb is None:
            if items and _JOINED.fullmatch(between):
                items[-1] = items[-1]._replace(end=key.end)
            continue
        clauses.append(len(items) if any(mark in between for mark in _CLAUSE_MARKS) else clauses[-1])
        items.append(key)
    for _, numbers in groupby(range(len(items)), clauses.__getitem__):
        run = list(numbers)
        last = _item_end(text, items[run[-1]])
        ends_in_key = not text[last : last + 2].strip(" ")[:1].isalnum()
        for number in run[:-1]:
            end, verb = _item_end(text, items[number]), items[number + 1].verb or 0
            if end <= verb and not _ITEM_GOES_ON.match(text, end):
                is_parted = text[end] in " 、" and text[verb - 1] not in " 、"
                at = end if (ends_in_key or is_parted) and text[verb - 1] not in " 、" else verb
                yield Edit(at, at, None, _ITEM_PAUSE)
        if len(items) > 1 and run[-1] + 1 < len(items):
            mark = regex.compile("[，,;]").search(text, last, items[run[-1] + 1].start)
            if mark and not _ITEM_GOES_ON.match(text, mark.end()):
                yield Edit(mark.end(), mark.end(), None, _AFTER_MARK)


def _item_end(text: str, key: _Key) -> int:
    closed = _CLOSED.match(text, key.end)
    return closed.end() if closed else key.end
