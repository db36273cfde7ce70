"""Emoji and the platforms' faces, by name."""

from functools import cache, lru_cache
from typing import NamedTuple

import regex

from zh2hv.lexicon import base
from zh2hv.lexicon.traditional import simplify
from zh2hv.markup.chat.message import Message, Piece, cues, wording
from zh2hv.markup.chat.pauses import COMMA
from zh2hv.normalize.folding import narrow
from zh2hv.normalize.patterns import pattern
from zh2hv.tables import rows, word_lists

_MOST_NAMES = 3  # In one run.
_FLAG = r"\p{RI}{2}|\U0001F3F4[\U000E0020-\U000E007F]+"
_EMOJI = rf"{_FLAG}|(?![‼⁉])[\p{{ExtPict}}✓✗✘№]\p{{EMod}}?(?:\u200d\p{{ExtPict}}\p{{EMod}}?){{0,6}}"
_BRACKETED = r"\[(?:CQ:face,id=(?P<number>[0-9]{1,6})[^\[\]]{0,400}+|(?P<name>[^\[\]\r\n，。]{1,24}+))\]"
_SLASHED = r"(?<![A-Za-z0-9])/(\p{Han}{1,4}+)(?![\p{Han}A-Za-z0-9])"


class _Faces(NamedTuple):
    by_name: dict[str, str]
    by_code: dict[str, str]
    by_number: dict[str, str]
    any_code: str


def read_run(message: Message, start: int) -> Piece | None:
    """Pictures that follow each other, each named once."""
    names: dict[str, None] = {}
    at = end = start
    while picture := _picture(message, at):
        names[picture[0]], end = None, picture[1]
        at = end + bool(message.match(" ", end))
    if end == start:
        return None
    said = [name for name in names if name][:_MOST_NAMES] if message.names_pictures else []
    return Piece(start, end, COMMA.join(said), is_apart=True)


def read_keycaps(message: Message, at: int) -> Piece | None:
    """Keycaps are text, so they are read even where emoji are skipped."""
    if not (keys := message.match(r"(?:[0-9#*]\u20e3)++|🔟", at)):
        return None
    words = keys[0].replace("\u20e3", "").replace("🔟", "10")
    is_label = not message.follows(r"\w", at) or message.match("[0-9]", keys.end())
    return Piece(at, keys.end(), " " * message.follows("[0-9]", at) + words + "、" * bool(is_label))


def _picture(message: Message, at: int) -> tuple[str, int] | None:
    """Return the name, which is empty for decoration, and the end."""
    if emoji := message.match(_EMOJI, at):
        return _emoji_name(emoji[0]), emoji.end()
    if bracketed := message.match(_BRACKETED, at):
        number = bracketed["number"]
        name = _faces().by_number.get(number, wording("face")) if number else _face_name(bracketed["name"])
        return (name, bracketed.end()) if name else None
    if not message.match("/", at):
        return None
    if code := message.match(_faces().any_code, at):
        return _faces().by_code[code[0]], code.end()
    slashed = message.match(_SLASHED, at)
    return (name, slashed.end()) if slashed and (name := _face_name(slashed[1])) else None


def _face_name(typed: str) -> str:
    key = "".join(map(narrow, simplify(typed))).replace(" ", "")
    if in_pack := pattern(r"(?:\p{Han}[^\W_]*|tv)_(\p{Han}+)|(\p{Han}{2,5})R").fullmatch(key):
        return in_pack[1] or in_pack[2]  # Bilibili's and Xiaohongshu's.
    return _faces().by_name.get(key, "")


@lru_cache(maxsize=4096)
def _emoji_name(typed: str) -> str:
    sequence = pattern(r"\p{EMod}|\u200d[♀♂]").sub("", typed)
    if sequence in cues("decoration"):
        return ""
    if short := _short_names().get(sequence):
        return short
    name = base.emoji_name(sequence)
    if pattern(_FLAG).match(sequence):
        return wording("flag").format(name)
    if name or len(sequence) > 1:
        return name or _emoji_name(sequence[0])
    return wording("face") if pattern(r"\p{Emoji_Presentation}").match(sequence) else ""


@cache
def _short_names() -> dict[str, str]:
    return {emoji: name for name, listed in word_lists("lexicon/emoji.tsv").items() for emoji in listed}


@cache
def _faces() -> _Faces:
    by_name, by_code, by_number = {}, {}, {}
    for row in rows("lexicon/faces.tsv"):
        name, code, number, others = [*row, "", "", ""][:4]
        by_name.update(dict.fromkeys([name, *others.split()], name))
        by_code[code] = by_number[number] = name
    return _Faces(by_name, by_code, by_number, "|".join(map(regex.escape, filter(None, by_code))))
