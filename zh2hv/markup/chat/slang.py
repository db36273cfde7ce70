"""Abbreviations, numbers that are exclamations, and repeats."""

from zh2hv.markup.chat.message import Message, Piece, any_cue, cues, wording
from zh2hv.normalize import normalize
from zh2hv.normalize.cues import cue_lists
from zh2hv.normalize.source import Source
from zh2hv.tables import mapping

_MOST_REPEATS = 3
_SHORTEST_IN_ANY_CASE = 4
_COUNTED = "measure_word counted_word magnitude"
_LAUGHTER = r"(?i:h{3,}|(?:ha){3,}h?)"
# After a word, a label or a table's bar, a number is a value.
_STARTS_CLAUSE = r"(?<=(?:\A|[\r\n，。！？!?~～\]\p{ExtPict}]) ?)"
_RUN = r"(?P<run>6{3,}+|23{2,}+|5{3,}+)"
_CELL = r"(?<=\| {0,20})(?:(?P<run>6{3,8}|23{2,7})|[0-9]{3,8})(?= {0,20}\|)"
_DIGITS = rf"(?:{_STARTS_CLAUSE}|(?=[0-9]{{13}}))(?:{_RUN}|[0-9]{{3}})"


def read_word(message: Message, at: int) -> Piece | None:
    word = message.match(r"(?<![._/\\-])[A-Za-z0-9]++(?![._/-][A-Za-z0-9])", at)
    if not word:
        return None
    key = word[0].lower() if len(word[0]) >= _SHORTEST_IN_ANY_CASE else word[0]
    if words := mapping("lexicon/abbreviations.tsv").get(key):
        return Piece(at, word.end(), words)
    laughter = message.match(_LAUGHTER, at) if key[0] in "hH" else None
    return Piece(at, word.end(), wording("laughter")) if laughter and laughter.end() == word.end() else None


def read_digits(message: Message, at: int) -> Piece | None:
    cell = message.match(_CELL, at)
    if cell and (cell["run"] or cell[0] in cue_lists("catchword").words):
        return Piece(at, cell.end(), normalize(cell[0], strict=True)[0].written)
    found = message.match(_DIGITS, at)
    if not found and message.follows(any_cue("exclaiming"), at):
        found = message.match(_RUN, at)
    if not found or not _ends_exclamation(message, found.end(), may_run_on=found[0].startswith("2333")):
        return None
    words = wording(f"run:{found[0][-1]}" if found["run"] else f"alone:{found[0]}")
    return Piece(at, found.end(), words) if words else None


def read_agreement(message: Message, at: int) -> Piece | None:
    found = message.match(r"(?<![A-Za-z0-9)|:：=] ?)[+＋]([0-9]{1,5}+)", at)
    if not found or not (words := wording(f"plus:{found[1]}")):
        return None
    is_remark = _ends_exclamation(message, found.end(), may_run_on=True)
    return Piece(at, found.end(), words) if is_remark else None


def _ends_exclamation(message: Message, at: int, may_run_on: bool) -> bool:
    if message.match(r"[A-Za-z%℃°]|[-+*/×÷=.,:~ ，、]{0,3}[0-9]", at):
        return False
    if not may_run_on and message.match(r"\p{Han}", at):
        return message.text[at] in cues("particle")
    return not _counts(message, at)


def _counts(message: Message, at: int) -> bool:
    """Tell whether what follows makes an amount of a number."""
    return bool(Source(message.text[at : at + 6], strict=False).cue_after(0, _COUNTED))


def read_repeat(message: Message, at: int) -> Piece | None:
    run = message.match(rf"(\p{{Han}}{{1,4}}?)\1{{{_MOST_REPEATS},}}+", at)
    if not run:
        return None
    if cues("numeral").issuperset(run[1]):
        return Piece(at, run.end(), None)
    return Piece(at + len(run[1]) * _MOST_REPEATS, run.end())
