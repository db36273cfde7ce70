"""Years, which are read digit by digit, against numbers of years, which are not."""

from zh2hv.normalize import context
from zh2hv.normalize.numerals import cardinal, one_by_one
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import Token

_YEAR = r"([0-9]{1,4})(?= *+(?:([-~—至到]) *+([0-9]{4}) *+)?(年))"
_SPAN = (
    r"(1[0-9]{3}|20[0-9]{2})( ?[-~—/] ?)(1[0-9]{3}|20[0-9]{2}|[0-9]{2}(?= ?[赛学财年]))(?![0-9]|[-./][0-9])"
)
_MODERN = r"(?:19|20)[0-9]{2}(?![0-9]|[-~/][0-9])"
_LIVED_YEARS = range(76, 100)  # Likelier a year that people recall than a number of years.
_LAST_FORESEEN = 2200


def read(source: Source, at: int) -> Token | None:
    """1357年, the first year of 1773-1824年, 公元8年, 98年出生."""
    if not (year := source.match(_YEAR, at)):
        return None
    digits, link, after = year[1], year[2], year.end(4)
    if len(digits) == 4:
        if not source.strict and _is_duration(source, at, after, int(year[3] or digits)):
            return None
        repeats_unit = link and link not in "至到" and (source.strict or source.char(after) != "度")
        words = one_by_one(digits) + ("年" if repeats_unit else "")
    elif len(digits) == 2 and digits[0] == "0":
        words = one_by_one(digits) + ("年" if link and link not in "至到" else "")
    elif source.cue_before(at, "era"):
        words = cardinal(int(digits))
    elif len(digits) == 2 and not source.strict and _is_short_year(source, at, after, int(digits)):
        words = one_by_one(digits)
    else:
        return None
    return expansion(at, year.end(), "date", words)


def read_span(source: Source, at: int) -> Token | None:
    """(1881-1936), 2023/24赛季."""
    if not (span := source.match(_SPAN, at)) or at in source.equations:
        return None
    first, last, end = span[1], span[3], span.end()
    if not source.cue_after(end, "after_year"):
        is_plausible = (
            first < last and not (first.endswith("0") and last.endswith("0")) and "/" not in span[2]
        )
        is_framed = context.in_sentence(source, at, end)
        if not is_plausible or not is_framed or context.is_amount(source, at, end):
            return None
    return expansion(at, end, "date", f"{one_by_one(first)}至{one_by_one(last)}")


def read_bare(source: Source, at: int) -> Token | None:
    """2024届, 2022北京冬奥会: a recent year without its 年."""
    if not (year := source.match(_MODERN, at)):
        return None
    end, is_round = year.end(), year[0].endswith("0") and not "2010" <= year[0] <= "2030"
    if source.cue_after(end, "after_year"):
        is_year = not (is_round and source.cue_before(at, "count_verb"))
    else:
        is_framed = context.in_sentence(source, at, end) or source.match("(?<=[a-z] )", at)  # Office 2019
        is_year = bool(is_framed) and not is_round and not context.is_amount(source, at, end)
    return expansion(at, end, "date", one_by_one(year[0])) if is_year else None


def _is_duration(source: Source, start: int, after: int, value: int) -> bool:
    if source.match(r" ?[0-9]{1,2} ?月", after) or source.cue_after(after, "part_of_year"):
        return False
    if era := source.cue_before(start, "era"):
        return era.endswith("前") and value % 1000 == 0
    if source.cue_before(start, "surely_duration"):
        return True
    if value % 10:
        return False
    is_recent = 1900 <= value <= 2100
    if is_recent and value % 100:
        return False
    if source.cue_before(start, "before_duration") or source.cue_after(after, "after_duration"):
        return True
    is_far = value > _LAST_FORESEEN or value == 1000
    return is_far and value % 100 == 0 and not source.cue_before(start, "before_year")


def _is_short_year(source: Source, start: int, after: int, value: int) -> bool:
    if source.match(r" ?[0-9]{1,2} ?月", after):
        return True
    if source.cue_before(start, "surely_duration before_duration count_verb ordinal"):
        return False
    if source.cue_after(after, "after_duration not_year"):
        return False
    if source.cue_after(after, "part_of_year dated_event"):
        return value % 10 > 0 or value >= 60 or bool(source.cue_before(start, "before_year"))
    opens_clause = source.match(r"(?<=^|[，,。\n我他她])[0-9]+年\p{Han}", start)
    return (
        value in _LIVED_YEARS
        and value % 10 > 0
        and bool(opens_clause or source.cue_before(start, "before_year"))
    )
