"""Punctuation and blanks, which say nothing and ask for a pause."""

from functools import cache

from zh2hv.normalize.source import BLANK, Source
from zh2hv.tables import word_lists
from zh2hv.tokens import LATIN, TEXT, Pause, Token

_KIND = "punctuation"


@cache
def pauses() -> dict[str, Pause]:
    lists = word_lists("rules/punctuation.tsv")
    return {mark: Pause[name.upper()] for name, marks in lists.items() for mark in marks}


def read_mark(source: Source, at: int) -> Token | None:
    pause = pauses().get(source.key[at])
    return None if pause is None else Token(at, at + 1, _KIND, source.text[at], "", pause)


def read_blanks(source: Source, at: int) -> Token | None:
    if not (run := source.match(r"[ \r\n]+", at)):
        return None
    if line_breaks := run[0].count("\n") + run[0].count("\r") - run[0].count("\r\n"):
        pause = Pause.CLAUSE if line_breaks == 1 else Pause.SENTENCE
    else:
        pause = Pause.BRIEF if _separates_like_things(source, at, run.end()) else Pause.NONE
    return source.silence(at, run.end(), BLANK, pause)


def _separates_like_things(source: Source, start: int, end: int) -> bool:
    """Spaces around digits and Latin words are only typography. Elsewhere the writer means a pause."""
    if source.previous_kind() == TEXT:
        return source.match(r"\p{Han}", end) is not None
    return source.is_digit(end) and (source.is_digit(start - 1) or source.follows_quantity(start))


def read_hyphens(source: Source, at: int) -> Token | None:
    """Several hyphens are a dash. One inside a word, as in e-mail, is no pause."""
    if dash := source.match("-{2,}", at):
        return source.silence(at, dash.end(), _KIND, Pause.LONG)
    if source.is_letter(at - 1) and source.is_letter(at + 1):
        return source.silence(at, at + 1, _KIND, Pause.NONE)
    return None


def read_points(source: Source, at: int) -> Token | None:
    """The full stops that end no sentence: suspension points, a.b, Dr. Li."""
    if points := source.match(r"\.{2,}", at):
        return source.silence(at, points.end(), _KIND, Pause.LONG)
    is_inside_word = source.match(r"(?<=[A-Za-z])\.[A-Za-z0-9]|(?<=[0-9])\.[A-Za-z]", at)
    if is_inside_word or _ends_abbreviation(source, at):
        return source.silence(at, at + 1, _KIND, Pause.NONE)
    return None


def _ends_abbreviation(source: Source, at: int) -> bool:
    if not source.tokens or source.tokens[-1].kind != LATIN:
        return False
    word = source.tokens[-1]
    if len(word.words) == 1:  # The last letter of U.S.A., or an initial before a name.
        return source.char(word.start - 1) == "." or source.is_letter(source.skip_spaces(at + 1))
    return word.words in word_lists("rules/cues.tsv")["abbreviation"]


def read_between_digits(source: Source, at: int) -> Token | None:
    """A mark that turned out to be no part of a number, time or date only keeps two numbers apart."""
    if source.is_digit(at - 1) and source.is_digit(at + 1):
        return source.silence(at, at + 1, _KIND, Pause.BRIEF)
    return None
