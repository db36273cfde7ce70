"""Dates: in figures alone, and the figures before 年, 月 and 日."""

from zh2hv.normalize.numerals import cardinal, one_by_one
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import Token

# More parts on either side make it something else, unless they are the other date of a range.
_FULL = (
    r"(?<![0-9][./])([0-9]{4}|[0-9]{2})([-./])([0-9]{1,2})\2([0-9]{1,2})"
    r"(?![0-9])(?:(?!\2[0-9])|(?=-[0-9]{2,4}-[0-9]{1,2}-[0-9]))"
)
_COMMEMORATION = r"([1-9][0-9]?)·([1-9][0-9]?)(?![0-9])"
_YEAR = r"([0-9]{1,4})(?= *+(?:([-~—至到]) *+[0-9]{4} *+)?年)"
_MONTH_OR_DAY = r"([0-9]{1,2})(?= *+([月日号、~—-]))"
_FIRST_YEAR_OF_1900S = 50


def read_full(source: Source, at: int) -> Token | None:
    """2009-12-07, 09.12.7."""
    if not (date := source.match(_FULL, at)) or at in source.equations:
        return None
    year, month, day = date[1], int(date[3]), int(date[4])
    if not _is_valid(month, day):
        return None
    if len(year) == 2:
        year = ("20" if int(year) < _FIRST_YEAR_OF_1900S else "19") + year
    day_word = "" if source.char(date.end()) in "日号" else "日"
    words = f"{one_by_one(year)}年{cardinal(month)}月{cardinal(day)}{day_word}"
    return expansion(at, date.end(), "date", words)


def read_commemoration(source: Source, at: int) -> Token | None:
    """3·15."""
    date = source.match(_COMMEMORATION, at)
    if not date or not _is_valid(int(date[1]), int(date[2])):
        return None
    return expansion(at, date.end(), "date", one_by_one(date[1] + date[2]))


def read_year(source: Source, at: int) -> Token | None:
    """1357年, the first year of 1773-1824年, 公元8年."""
    if not (year := source.match(_YEAR, at)):
        return None
    digits, link = year.groups()
    if len(digits) == 4 or (len(digits) == 2 and digits[0] == "0"):
        words = one_by_one(digits) + ("年" if link and link not in "至到" else "")
    elif source.cue_before(at, "era"):
        words = cardinal(int(digits))
    else:
        return None
    return expansion(at, year.end(), "date", words)


def read_month_or_day(source: Source, at: int) -> Token | None:
    """02月, 04日, and the days of 1月06、07号. A leading zero is not said."""
    if not (found := source.match(_MONTH_OR_DAY, at)):
        return None
    value, follower = int(found[1]), found[2]
    if follower not in "月日" and not _continues_a_date(source, at):
        return None
    if not (_is_valid(value, 1) if follower == "月" else _is_valid(1, value)):
        return None
    return expansion(at, found.end(), "date", cardinal(value))


def _continues_a_date(source: Source, at: int) -> bool:
    return source.match(r"(?<=月 ?(?:[0-9]{1,2}[日号]?[、~—至到-]){0,9})", at) is not None


def _is_valid(month: int, day: int) -> bool:
    return 1 <= month <= 12 and 1 <= day <= 31
