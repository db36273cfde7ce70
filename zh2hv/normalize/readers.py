"""Every way to read a span, in order of precedence. A new kind of span is a module and a row here."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from zh2hv.normalize import (
    arithmetic,
    clock,
    date,
    emoji,
    latin,
    measure,
    money,
    number,
    phone,
    punctuation,
    ranges,
    symbol,
    unit,
    web,
)
from zh2hv.normalize.source import Source
from zh2hv.tokens import Token

# A reader returns the token that starts at an offset, or None where the text is not valid as its kind.
# It may look at the text on both sides and at the tokens so far, and changes nothing.
Read = Callable[[Source, int], Token | None]

DIGIT, LETTER, SYMBOL = "digit", "letter", "symbol"


class Reader(NamedTuple):
    read: Read
    starts: set[str]  # The characters of the key, or classes of them, that its span can start with.
    by_context: bool = False  # It goes beyond the manual, so `strict` leaves it out.


# The longest token wins, and of equally long ones the first. A mark that no reader takes is a pause.
READERS = (
    Reader(web.read, {DIGIT, LETTER}),
    Reader(phone.read, {"0", "1", "+", "("}),
    Reader(date.read_full, {DIGIT}),
    Reader(date.read_commemoration, {DIGIT}),
    Reader(date.read_year, {DIGIT}),
    Reader(date.read_month_or_day, {DIGIT}),
    Reader(clock.read, {DIGIT}),
    Reader(money.read_marker_first, {LETTER, SYMBOL}),
    Reader(money.read_marker_last, {DIGIT}),
    Reader(number.read_percentage, {DIGIT}),
    Reader(measure.read_before_unit, {"2"}),
    Reader(measure.read_before_measure_word, {"2"}, by_context=True),
    Reader(number.read, {DIGIT}),
    Reader(unit.read, {LETTER, SYMBOL}),
    Reader(latin.read, {LETTER}),
    Reader(arithmetic.read_operator, {"+", "-", "*", "/"}),
    Reader(ranges.read_between_times, {"-", "~", "—"}),
    Reader(ranges.read_between_numbers, {"-"}),
    Reader(ranges.read_between_numbers, {"~", "—"}, by_context=True),
    Reader(arithmetic.read_sign, {"+", "-"}),
    Reader(symbol.read, {SYMBOL}),
    Reader(emoji.read, {SYMBOL}),
    Reader(punctuation.read_blanks, {" ", "\n", "\r"}),
    Reader(punctuation.read_hyphens, {"-"}),
    Reader(punctuation.read_points, {"."}),
    Reader(punctuation.read_between_digits, {".", ",", ":", "·"}),
)


@lru_cache(maxsize=4096)
def readers_for(char: str, strict: bool) -> tuple[Read, ...]:
    """Return the readers worth asking at a character of the key."""
    names = {char, _class_of(char)}
    return tuple(r.read for r in READERS if r.starts & names and not (strict and r.by_context))


def _class_of(char: str) -> str:
    if char.isascii() and char.isalnum():
        return DIGIT if char.isdigit() else LETTER
    return char if char.isspace() or char in punctuation.pauses() else SYMBOL
