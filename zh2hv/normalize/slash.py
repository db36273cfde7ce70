"""Two numbers with a slash between them: a date, a fraction or a pair of readings. Else it is a division."""

from math import gcd

from zh2hv.normalize import context, date, numerals
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import PAUSE, Token

_PAIR = r"(?<![0-9]/)([0-9]{1,7})(?: / |/)([0-9]{1,7})(?![0-9]|[./][0-9])"
_BESIDE_A_FRACTION = r"(?<=[0-9]/[0-9]{1,3} ?[-+×÷*=<>] ?)|[0-9/]+ ?[-+×÷*=<>] ?[0-9]{1,3}/[0-9]"
_AROUND_THE_CLOCK = (
    r"(?:24 ?/ ?7|7 ?/ ?24(?= ?(?:小时|全天候|不间断|[hH](?![A-Za-z]))))(?: ?(?:小时|[hH](?![A-Za-z])))?"
)
_LARGEST_EVERYDAY_DENOMINATOR = 12


def read(source: Source, at: int) -> Token | None:
    if not (pair := source.match(_PAIR, at)):
        return None
    top, bottom, end = int(pair[1]), int(pair[2]), pair.end()
    if source.cue_before(at, "ordinal"):  # 第3/10页
        return expansion(at, end, "number", f"{numerals.spoken(pair[1])}杠{numerals.spoken(pair[2])}")
    if at in source.equations or source.cue_after(end, "result") or source.cue_before(at, "calculate"):
        is_fraction = top < bottom and bool(source.match(_BESIDE_A_FRACTION, at))
    elif always := source.match(_AROUND_THE_CLOCK, at):
        return expansion(at, always.end(), "number", "七天二十四小时")
    elif date.is_valid(top, bottom) and _is_date(source, at, end, pair[1], pair[2]):
        return date.month_and_day(source, at, end, top, bottom)
    elif source.cue_near_before(at, "paired_reading", 8):
        return expansion(at, end, "number", numerals.spoken(pair[1]) + PAUSE + numerals.spoken(pair[2]))
    else:
        is_fraction = context.in_sentence(source, at, end) and (top < bottom or _is_share(source, at, end))
    if not is_fraction or not bottom:
        return None
    return expansion(at, end, "fraction", numerals.fraction(top, bottom))


def _is_date(source: Source, start: int, end: int, month: str, day: str) -> bool:
    if date.is_cued(source, start, end) or context.listed_after(source, start, "date"):
        return True
    if not context.in_sentence(source, start, end):
        return False
    if "0" in (month[0], day[0]):
        return True
    top, bottom = int(month), int(day)
    is_lowest_terms = top < bottom and gcd(top, bottom) == 1
    is_everyday_fraction = is_lowest_terms and bottom <= _LARGEST_EVERYDAY_DENOMINATOR
    if _is_share(source, start, end, by_grammar=is_everyday_fraction or top == 1):
        return False
    if source.cue_near_before(start, "event", 8) or source.cue_near_after(end, "event", 8):
        return True
    return not is_everyday_fraction and not (top == 1 and bottom % 2 == 0)


def _is_share(source: Source, start: int, end: int, by_grammar: bool = True) -> bool:
    """`by_grammar` also trusts 的 and 了, which stand beside dates too."""
    if source.cue_before(start, "before_fraction") or source.cue_after(end, "after_fraction"):
        return True
    if context.is_counted(source, end) or source.cue_near_after(end, "fraction", 8):
        return True
    if not by_grammar:
        return False
    is_attribute = source.char(end) == "的" and not source.cue_near_after(end, "event", 5)
    return is_attribute or source.char(source.skip_spaces_back(start) - 1) in "的了"
