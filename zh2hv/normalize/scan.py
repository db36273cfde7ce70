"""The one left-to-right scan."""

from collections.abc import Sequence

from zh2hv import limits
from zh2hv.directives import Placed
from zh2hv.normalize import punctuation
from zh2hv.normalize.patterns import pattern
from zh2hv.normalize.readers import readers_at
from zh2hv.normalize.source import Source
from zh2hv.readings import GIVEN, given_readings
from zh2hv.tokens import TEXT, UNSPEAKABLE, Token

_FIRST_HAN = "\u2e80"


def normalize(
    text: str, *, strict: bool = False, phone: bool = False, directives: Sequence[Placed] = ()
) -> list[Token]:
    """Cut a text into tokens that follow each other with no gap. `strict` turns the context rules off.

    `phone` words money and codes as the phone profile does.
    """
    source = Source(text, strict, phone)
    at = 0
    if directives and (
        whole := [(g.start, g.end) for g in given_readings(text, directives) if not g.by_character]
    ):
        source.hide(whole)
        for start, end in whole:
            _scan(source, at, start)
            source.tokens.append(Token(start, end, GIVEN, text[start:end]))
            at = end
    _scan(source, at, len(text))
    limits.check_unit(sum([len(token.words) for token in source.tokens]), "the text, put into words,")
    return source.tokens


def _scan(source: Source, at: int, limit: int) -> None:
    source.limit = limit
    while at < limit:
        token = _token_at(source, at) or _unspeakable(source, at)
        source.tokens.append(token)
        at = token.end


def _token_at(source: Source, at: int) -> Token | None:
    char = source.key[at]
    if char >= _FIRST_HAN and (run := pattern(r"\p{Han}+").match(source.key, at, source.limit)):
        return Token(at, run.end(), TEXT, source.text[at : run.end()], run[0])
    longest = None
    for read in readers_at(source, at):
        token = read(source, at)
        if token and token.end <= source.limit and (longest is None or token.end > longest.end):
            longest = token
    return longest or punctuation.read_mark(source, at)


def _unspeakable(source: Source, start: int) -> Token:
    end = start + 1
    while end < source.limit and _token_at(source, end) is None:
        end += 1
    return Token(start, end, UNSPEAKABLE, source.text[start:end])
