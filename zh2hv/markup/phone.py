"""The phone profile's keys and menus. Its amounts and codes are worded by the normalizer."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import regex

from zh2hv.directives import Origin, Reading, Silence
from zh2hv.draft import Draft, Edit
from zh2hv.normalize import numerals
from zh2hv.normalize.folding import key_of
from zh2hv.settings import Settings
from zh2hv.tables import mapping, word_lists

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
_MEASURED = rf" ?(?!{_any('no_quantity')})"
_QUANTITY = regex.compile(
    rf"(?:[-~至到或][0-9]+)?(?:[.:/][0-9]|,[0-9]{{3}}|[%‰]|[A-Za-z]{{1,2}}(?![A-Za-z])|{_MEASURED}{_any('quantity')})"
)
_LIKELY_QUANTITY = regex.compile(rf"(?:[-~至到或][0-9]+)?{_MEASURED}{_any('likely_quantity')}")
_ITEM = rf"{_any('sure_press')} ?[0-9*#]"
_IN_MENU = regex.compile(rf"(?=\p{{Han}}{{0,12}}{_ITEM})|(?<={_ITEM}\p{{Han}}{{3,14}}[0-9])")
_CANDIDATE = regex.compile(r"[0-9]+|[*#]+|(?<=按)[零一二三四五六七八九]|[星井]号")
_NAMED_KEY = regex.compile(_KEY_WORD)
_SIGN_TAIL = regex.compile(rf"{_KEY_WORD}|[号字](?!码)|")
_JOINED = regex.compile(rf"{_CLOSE} ?{_any('key_joiner')}{_OPEN}")
_DIAL_STRING = regex.compile(r"(?<![0-9A-Za-z*#])[*#]{1,2}(?:[0-9]+[*#]){1,8}(?<=#)")
_NO_KEY = regex.compile(
    r"(?<=[A-Za-z]).|.[0-9A-Za-z]|(?<=[0-9] )\* [0-9]|"
    rf"(?<=\p{{Han}})(?<!{_any('before_key')})\*(?!{_any('after_key')})(?![号字键])"
)
_CLAUSE_MARK = regex.compile(r"[，。,.;!?\n\r]")
_COMMA = regex.compile("[，,;]")
_PARTING = " 、"
_MORE_FOLLOWS = regex.compile(rf" +(?!{_any('item_goes_on')})\w|{_any('after_menu')}")
_READINGS = mapping("rules/phone_words.tsv")
_WORD = regex.compile("|".join(_READINGS))
_NUMBERED = regex.compile(rf"(?<=[0-9])#{_any('numbered')}")
_ITEM_GOES_ON = regex.compile(rf" ?{_any('item_goes_on')}")
_CLOSED = regex.compile(_CLOSE)


class _Key(NamedTuple):
    opening: int  # Where its 请按 starts, if it has one.
    start: int
    end: int  # With its 键, or its closing quote.
    is_named: bool  # A digit with 键, which needs no verb: 1号键查询.
    edits: list[Edit]


def rewrite(draft: Draft, settings: Settings) -> None:
    text = key_of(draft.text)
    keys = list(_keys(text))
    edits = [*(edit for key in keys for edit in key.edits), *_pauses(text, keys), *_words(text)]
    draft.rewrite(sorted(edits, key=lambda edit: edit[:2]))


def _words(text: str) -> Iterator[Edit]:
    for found in _WORD.finditer(text):
        yield Edit(*found.span(), None, Reading(tuple(_READINGS[found[0]].split()), _SOURCE))


def _keys(text: str) -> Iterator[_Key]:
    reached = -1  # The end of the last key.
    for found in _CANDIDATE.finditer(text):
        start, end = found.span()
        if start < reached:
            continue
        verb = _PRESSED.match(text, start)
        is_joined = reached >= 0 and bool(_JOINED.fullmatch(text, reached, start))
        is_sign = found[0][0] in "*#星井"
        if not (edit := (_sign if is_sign else _digit)(text, start, end, bool(verb) or is_joined)):
            continue
        edits = [edit]
        if is_joined and text[reached:start].strip() in ("-", "~"):
            edits.insert(0, Edit(reached, start, "至"))
        elif verb and text[start - 1] == " ":  # Between Chinese words, a space would be a pause.
            edits.insert(0, Edit(start - 1, start))
        named = _NAMED_KEY.match(text, edit.end)
        tail = named or _CLOSED.match(text, edit.end)
        reached = tail.end() if tail else edit.end
        if named and named[0].startswith(" "):
            edits.append(Edit(edit.end, edit.end + 1))
        yield _Key(verb.start(1) if verb else start, start, reached, bool(named) and not is_sign, edits)


def _sign(text: str, start: int, end: int, is_pressed: bool) -> Edit | None:
    if text[start] not in _NAMES:  # Written out already, yet it ends an item.
        return Edit(start, end, None) if is_pressed else None
    if _NUMBERED.match(text, start) and not is_pressed:
        return Edit(start, end, "号")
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
        if _LIKELY_QUANTITY.match(text, end) and not (is_sure and _IN_MENU.match(text, end)):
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
    clauses = _items_by_clause(text, keys)
    for items in clauses:
        first, last = items[0], items[-1]
        has_label = text[first.opening - 1 : first.opening].isalnum() and first.opening < first.start - 1
        is_set_off = has_label and text[last.start - 1] != " " and bool(_MORE_FOLLOWS.match(text, last.end))
        is_key_last = is_set_off or not text[last.end : last.end + 2].lstrip(" ")[:1].isalnum()
        for item, following in pairwise(items):
            if item.end <= following.opening and not _ITEM_GOES_ON.match(text, item.end):
                is_parted_after = text[item.end] in _PARTING and text[item.start - 1] != " "
                ends_at_key = (is_key_last or is_parted_after) and text[following.opening - 1] not in _PARTING
                at = item.end if ends_at_key else following.opening
                yield Edit(at, at, None, _ITEM_PAUSE)
        if is_set_off:
            yield Edit(last.end, last.end, None, _ITEM_PAUSE)
    for items, later in pairwise(clauses):
        mark = _COMMA.search(text, items[-1].end, later[0].start)
        if mark and not _ITEM_GOES_ON.match(text, mark.end()):
            yield Edit(mark.end(), mark.end(), None, _AFTER_MARK)


def _items_by_clause(text: str, keys: list[_Key]) -> list[list[_Key]]:
    """Keys that are joined, as in 按1或2, make one item."""
    clauses: list[list[_Key]] = []
    for key in keys:
        between = text[clauses[-1][-1].end : key.opening] if clauses else "\n"
        if key.opening == key.start and _JOINED.fullmatch(between) and not key.is_named:
            clauses[-1][-1] = clauses[-1][-1]._replace(end=key.end)
        elif key.opening < key.start or key.is_named:
            if _CLAUSE_MARK.search(between):
                clauses.append([])
            clauses[-1].append(key)
    return clauses
