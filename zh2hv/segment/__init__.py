"""Tokens to clauses of words."""

from collections.abc import Sequence
from functools import lru_cache

import regex

from zh2hv.directives import Placed
from zh2hv.lexicon.words import look_up
from zh2hv.segment.cutter import cut
from zh2hv.segment.names import join_names
from zh2hv.segment.numerals import regroup
from zh2hv.tokens import JOINT, PAUSE, TEXT, Pause, Token
from zh2hv.utterance import Clause, Word

LATIN_TAG = "eng"
_DITTO = regex.compile("(.)々")
_PIECE = regex.compile(rf"(\p{{Latin}}[\p{{Latin}}']*)|([^\p{{Latin}}'{PAUSE}{JOINT}]+)|{PAUSE}")


def segment(tokens: list[Token], directives: Sequence[Placed] = ()) -> list[Clause]:
    clauses: list[Clause] = []
    words: list[Word] = []
    for token in tokens:
        if token.kind == TEXT:
            _add_typed(token, words)
        elif token.words:
            _add_expanded(token, words)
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


def _add_typed(token: Token, words: list[Word]) -> None:
    start = token.start
    said = _DITTO.sub(r"\1\1", token.words) if "々" in token.words else token.words
    for text, tag in join_names(_tagged(said, expanded=False)):
        end = start + len(text)
        words.append(Word(start, end, TEXT, text, tag))
        start = end


def _add_expanded(token: Token, words: list[Word]) -> None:
    for text, tag in _expansion(token.words):
        if text != PAUSE:
            words.append(Word(token.start, token.end, token.kind, text, tag))
        elif words:
            words[-1].paused = True


@lru_cache(maxsize=1024)
def _expansion(wording: str) -> list[tuple[str, str]]:
    pieces: list[tuple[str, str]] = []
    for latin, chinese in _PIECE.findall(wording):
        pieces += _tagged(chinese, expanded=True) if chinese else [(latin or PAUSE, LATIN_TAG)]
    return pieces


def _tagged(text: str, expanded: bool) -> list[tuple[str, str]]:
    return regroup(text, [(word, look_up(word).tag) for word in cut(text)], expanded)
