"""Tokens to clauses of words."""

from bisect import bisect_left, bisect_right
from collections.abc import Container, Sequence
from functools import lru_cache
from itertools import pairwise

import regex

from zh2hv.directives import Placed, Reading
from zh2hv.lexicon.words import look_up
from zh2hv.readings import GIVEN
from zh2hv.segment.cutter import cut
from zh2hv.segment.names import join_names
from zh2hv.segment.numerals import regroup
from zh2hv.tokens import JOINT, PAUSE, TEXT, Pause, Token
from zh2hv.utterance import Clause, Word

LATIN_TAG = "eng"
_SHORT = 8  # Characters. Runs so short, such as 好的 and 电话是, recur as words do.
_DITTO = regex.compile("(.)々")
_PIECE = regex.compile(rf"(\p{{Latin}}[\p{{Latin}}']*)|([^\p{{Latin}}'{PAUSE}{JOINT}]+)|{PAUSE}")


def segment(tokens: list[Token], directives: Sequence[Placed] = ()) -> list[Clause]:
    clauses: list[Clause] = []
    words: list[Word] = []
    fixed, edges = _fixed_words(directives) if directives else ((), ())
    for token in tokens:
        if token.kind == TEXT:
            _add_typed(token, words, fixed, edges)
        elif token.words:
            _add_expanded(token, words)
        elif token.kind == GIVEN:
            words.append(Word(token.start, token.end, GIVEN, token.written or GIVEN, LATIN_TAG))
        if not token.pause:
            continue
        if not words:
            if clauses:
                clauses[-1].pause = max(clauses[-1].pause, token.pause)
        elif token.pause == Pause.BRIEF:
            words[-1].paused = True
        else:
            clauses.append(Clause(words, token.pause))
            words = []
    if words:
        clauses.append(Clause(words, Pause.SENTENCE))
    return clauses


def _fixed_words(directives: Sequence[Placed]) -> tuple[Container[tuple[int, int]], Sequence[int]]:
    """Return the spans of the words that are fixed but have no syllables, and all their edges."""
    fixed = {
        (start, end)
        for start, end, reading in directives
        if isinstance(reading, Reading) and not reading.syllables
    }
    return fixed, sorted({edge for span in fixed for edge in span})


def _add_typed(
    token: Token, words: list[Word], fixed: Container[tuple[int, int]], edges: Sequence[int]
) -> None:
    said = _DITTO.sub(r"\1\1", token.words) if "々" in token.words else token.words
    if not edges:
        _add_run(token.start, said, words)
        return
    inner = edges[bisect_right(edges, token.start) : bisect_left(edges, token.end)]
    for start, end in pairwise([token.start, *inner, token.end]):
        text = said[start - token.start : end - token.start]
        if (start, end) in fixed:
            words.append(Word(start, end, TEXT, text, look_up(text).tag))
        else:
            _add_run(start, text, words)


def _add_run(start: int, said: str, words: list[Word]) -> None:
    for text, tag in _cut_short(said) if len(said) <= _SHORT else _cut_typed(said):
        end = start + len(text)
        words.append(Word(start, end, TEXT, text, tag))
        start = end


def _cut_typed(text: str) -> list[tuple[str, str]]:
    return join_names(_tagged(text, expanded=False))


_cut_short = lru_cache(maxsize=1 << 13)(_cut_typed)


def _add_expanded(token: Token, words: list[Word]) -> None:
    for text, tag in _expansion(token.words):
        if text != PAUSE:
            words.append(Word(token.start, token.end, token.kind, text, tag))
        elif words:
            words[-1].paused = True


@lru_cache(maxsize=4096)
def _expansion(wording: str) -> list[tuple[str, str]]:
    pieces: list[tuple[str, str]] = []
    for latin, chinese in _PIECE.findall(wording):
        pieces += _tagged(chinese, expanded=True) if chinese else [(latin or PAUSE, LATIN_TAG)]
    return pieces


def _tagged(text: str, expanded: bool) -> list[tuple[str, str]]:
    return regroup(text, list(map(_with_tag, cut(text))), expanded)


@lru_cache(maxsize=1 << 14)
def _with_tag(word: str) -> tuple[str, str]:
    return word, look_up(word).tag
