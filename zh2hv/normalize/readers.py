"""Every way to read a span, in order of precedence. A new kind of span is a module and a row here."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from zh2hv.normalize import (
    angle,
    arithmetic,
    clock,
    code,
    date,
    dotted,
    emoji,
    everyday,
    figures,
    latin,
    measure,
    money,
    number,
    phone,
    power,
    punctuation,
    ranges,
    rate,
    ratio,
    slash,
    symbol,
    unit,
    web,
    year,
    yuan,
)
from zh2hv.normalize.source import Source
from zh2hv.tokens import Token

# A reader returns the token that starts at an offset, or None where the text is not valid as its kind.
# It may look at the text on both sides and at the tokens so far, and changes nothing.
Read = Callable[[Source, int], Token | None]

DIGIT, LETTER, SYMBOL = "digit", "letter", "symbol"
_MANY_DIGITS = 9  # Or more.
_DASHES = "-~—"


class Reader(NamedTuple):
    read: Read
    starts: set[str]  # The characters of the key, or classes of them, that its span can start with.
    by_context: bool = False  # It goes beyond the manual, so `strict` leaves it out.
    by_phone: bool = False  # The phone profile alone has it.
    # For a span that starts with a digit, these spare most numbers most readers.
    then: str = ""  # The first digits are followed, spaces aside, by one of these.
    digits: range = range(1, _MANY_DIGITS + 1)  # How many they are.


def _at_least(digits: int) -> range:
    return range(digits, _MANY_DIGITS + 1)


# The longest token wins, and of equally long ones the first. A mark that no reader takes is a pause.
READERS = (
    Reader(yuan.read, {DIGIT, LETTER, SYMBOL}, by_phone=True),
    Reader(web.read, {DIGIT, LETTER}),
    Reader(phone.read, {"0", "1", "+", "("}),
    Reader(phone.read_service, {"4", "8"}, by_context=True, digits=_at_least(3)),
    Reader(dotted.read, {DIGIT}, by_context=True, then="."),
    Reader(date.read_full, {DIGIT}, then="-./"),
    Reader(date.read_other_order, {"1", "2"}, by_context=True, digits=range(8, 9)),
    Reader(date.read_commemoration, {DIGIT}, then="·"),
    Reader(code.read_masked, {DIGIT}, by_context=True, digits=_at_least(3)),
    Reader(code.read_plate, {LETTER}, by_context=True),
    Reader(code.read_labelled, {DIGIT, LETTER}, by_context=True),
    Reader(date.read_other_order, {DIGIT}, by_context=True, then="-./"),
    Reader(year.read_span, {"1", "2"}, by_context=True, then=_DASHES + "/", digits=range(4, 5)),
    Reader(date.read_year_and_month, {"1", "2"}, by_context=True, then="-./", digits=range(4, 5)),
    Reader(ratio.read_hyphen, {DIGIT}, by_context=True, then="-—"),
    Reader(date.read_month_and_day, {DIGIT}, by_context=True, then="-.", digits=range(1, 3)),
    Reader(ranges.read_address, {DIGIT}, by_context=True, then="-"),
    Reader(year.read, {DIGIT}, then=_DASHES + "年至到"),
    Reader(date.read_month_or_day, {DIGIT}, then=_DASHES + "月日号、"),
    Reader(clock.read_duration, {DIGIT}, by_context=True, then=":"),
    Reader(ratio.read_colon, {DIGIT}, by_context=True, then=":."),
    Reader(clock.read, {DIGIT}, then=":"),
    Reader(clock.read_with_half_day, {DIGIT}, by_context=True, then=":aApP"),
    Reader(clock.read_hour, {"0"}, by_context=True, then="点时"),
    Reader(slash.read, {DIGIT}, by_context=True, then="/"),
    Reader(angle.read, {DIGIT}, by_context=True, then="°."),
    Reader(money.read_marker_first, {LETTER, SYMBOL}),
    Reader(money.read_marker_last, {DIGIT}),
    Reader(money.read_whole_amount, {DIGIT}, by_context=True, then=".,"),
    Reader(number.read_percentage, {DIGIT}, then=".,%‰‱"),
    Reader(number.read_lower_percentage, {DIGIT}, by_context=True, then=_DASHES + ".至到"),
    Reader(everyday.read_thousands, {DIGIT}, by_context=True, then="kKwW.-~"),
    Reader(everyday.read_hotline, {"1", "9"}, by_context=True, digits=range(3, 6)),
    Reader(code.read_unlabelled, {DIGIT}, by_context=True, digits=_at_least(3)),
    Reader(everyday.read_catchword, {DIGIT}, by_context=True, digits=_at_least(2)),
    Reader(everyday.read_pair, {DIGIT}, by_context=True, then="折后级届版", digits=range(2, 3)),
    Reader(everyday.read_height, {DIGIT}, by_context=True, digits=range(2, 3)),
    Reader(year.read_bare, {"1", "2"}, by_context=True, digits=range(4, 5)),
    Reader(figures.read_list_number, {DIGIT}, by_context=True, then=".", digits=range(1, 3)),
    Reader(measure.read_before_unit, {"2"}, digits=range(1, 2)),
    Reader(measure.read_before_measure_word, {"2"}, by_context=True, digits=range(1, 2)),
    Reader(number.read, {DIGIT}),
    Reader(dotted.read_bare_decimal, {"."}, by_context=True),
    Reader(figures.read_roman_letters, {"I", "V", "X"}, by_context=True),
    Reader(unit.read, {LETTER, SYMBOL}),
    Reader(arithmetic.read_operator_by_context, {"+", "-", "*", "/", "x", "X"}, by_context=True),
    Reader(latin.read, {LETTER}),
    Reader(rate.read, {"/"}, by_context=True),
    Reader(arithmetic.read_operator, {"+", "-", "*", "/"}),
    Reader(arithmetic.read_relation, {"<", ">", "=", "!", "+"}, by_context=True),
    Reader(power.read, {"^", *power.RAISED}, by_context=True),
    Reader(ranges.read_between_times, {*_DASHES}),
    Reader(ranges.read_between_numbers, {"-"}),
    Reader(ranges.read_between_numbers, {"~", "—"}, by_context=True),
    Reader(ranges.read_between_quantities, {*_DASHES}, by_context=True),
    Reader(arithmetic.read_sign, {"+", "-"}),
    Reader(figures.read_character, {SYMBOL}),
    Reader(symbol.read, {SYMBOL}),
    Reader(emoji.read, {SYMBOL}),
    Reader(punctuation.read_blanks, {" ", "\n", "\r"}),
    Reader(punctuation.read_hyphens, {"-"}),
    Reader(punctuation.read_points, {"."}),
    Reader(punctuation.read_between_digits, {".", ",", ":", "·"}),
)
_FOLLOWERS = frozenset("".join(reader.then for reader in READERS))


def readers_at(source: Source, at: int) -> tuple[Read, ...]:
    """Return the readers worth asking at an offset."""
    char = source.key[at]
    if not "0" <= char <= "9":
        return _readers_for(char, source.strict, source.phone)
    end = source.end_of_digits(at)
    follower = source.char(source.skip_spaces(end))
    follower = follower if follower in _FOLLOWERS else " "
    return _readers_for(char, source.strict, source.phone, follower, min(end - at, _MANY_DIGITS))


@lru_cache(maxsize=4096)
def _readers_for(
    char: str, strict: bool, phone: bool, follower: str = "", digits: int = 1
) -> tuple[Read, ...]:
    names = {char, _class_of(char)}
    return tuple(
        r.read
        for r in READERS
        if r.starts & names
        and not (strict and r.by_context)
        and (phone or not r.by_phone)
        and digits in r.digits
        and follower in (r.then or follower)
    )


def _class_of(char: str) -> str:
    if char.isascii() and char.isalnum():
        return DIGIT if char.isdigit() else LETTER
    return char if char.isspace() or char in punctuation.pauses() else SYMBOL
