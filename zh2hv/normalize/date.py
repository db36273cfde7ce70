"""Dates: in figures alone, and the figures before 月 and 日."""

from zh2hv.normalize import context, measure
from zh2hv.normalize.numerals import cardinal, one_by_one
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import Token

# More parts on either side make it something else, unless they are the other date of a range.
_FULL = (
    r"(?<![0-9][./])([0-9]{4}|[0-9]{2})([-./])([0-9]{1,2})\2([0-9]{1,2})"
    r"(?![0-9])(?:(?!\2[0-9])|(?=-[0-9]{2,4}-[0-9]{1,2}-[0-9]))"
)
_COMMEMORATION = r"([1-9][0-9]?)·([1-9][0-9]?)(?![0-9])"
_MONTH_OR_DAY = r"([0-9]{1,2})(?= *+([月日号、~—-]))"
_YEAR_LAST = r"([0-9]{1,2})([-./])([0-9]{1,2})\2((?:19|20)[0-9]{2})(?![0-9])"
_UNBROKEN = r"((?:19|20)[0-9]{2})([01][0-9])([0-3][0-9])(?![0-9])"
_YEAR_AND_MONTH = r"((?:19|20)[0-9]{2})([-./])(0?[1-9]|1[0-2])(?![0-9]|[./][0-9]|-[0-9]{1,2}(?![0-9]))"
_MONTH_AND_DAY = r"(?<![0-9]\.)([0-9]{1,2})([-.])([0-9]{1,2})(?![0-9]|\2[0-9])"
_FIRST_YEAR_OF_1900S = 50


def read_full(source: Source, at: int) -> Token | None:
    """2009-12-07, 09.12.7."""
    if not (date := source.match(_FULL, at)) or at in source.equations:
        return None
    year, month, day = date[1], int(date[3]), int(date[4])
    if not is_valid(month, day):
        return None
    if len(year) == 2:
        if not source.strict and context.label_before(source, at, "code"):  # 取件码12-3-10
            return None
        year = ("20" if int(year) < _FIRST_YEAR_OF_1900S else "19") + year
    return month_and_day(source, at, date.end(), month, day, year)


def read_other_order(source: Source, at: int) -> Token | None:
    """12/25/2024, 25.12.2024, and 20241225 where a word calls it a date."""
    if date := source.match(_YEAR_LAST, at):
        year, month, day = date[4], int(date[1]), int(date[3])
        if month > 12:
            month, day = day, month
    elif (date := source.match(_UNBROKEN, at)) and context.label_before(source, at, "date_label"):
        year, month, day = date[1], int(date[2]), int(date[3])
    else:
        return None
    return month_and_day(source, at, date.end(), month, day, year) if is_valid(month, day) else None


def read_year_and_month(source: Source, at: int) -> Token | None:
    """2024/05, 2024-5. With a point it may be a decimal, and needs a cue."""
    if not (date := source.match(_YEAR_AND_MONTH, at)) or at in source.equations:
        return None
    end = date.end()
    if context.is_amount(source, at, end) or source.cue_after(end, "result"):
        return None
    is_cued = source.cue_near_before(at, "date_label event", 8) or source.cue_near_after(end, "event", 6)
    is_in_range = source.match(r"月|[-~—至](?:[12][0-9]{3}\.|至?今)", end) or context.listed_after(
        source, at, "date"
    )
    if date[2] == "." and not (is_cued or is_in_range):
        return None
    words = f"{one_by_one(date[1])}年{cardinal(int(date[3]))}月"
    return expansion(at, end, "date", words.removesuffix(source.char(end)))


def read_month_and_day(source: Source, at: int) -> Token | None:
    """03-15, 10.25号, 3.15晚会. Most such pairs are ranges and decimals, so the cue must be plain."""
    if not (date := source.match(_MONTH_AND_DAY, at)) or not is_valid(int(date[1]), int(date[3])):
        return None
    end, is_point = date.end(), date[2] == "."
    if is_point and source.cue_after(end, "commemoration"):
        return expansion(at, end, "date", one_by_one(date[1] + date[3]))
    if is_point:
        is_date = source.char(end) == "号" or (source.char(end) == "日" and len(date[3]) == 2)
        is_date = is_date or "." in context.listed_after(source, at, "date")
    else:
        is_date = len(date[3]) == 2 and source.match(r" [0-9]{1,2}:[0-9]{2}", end) is not None
    if not is_date and not context.is_counted(source, end) and not source.cue_after(end, "time_word"):
        is_date = bool(context.label_before(source, at, "date_label") or source.cue_after(end, "weekday"))
    return month_and_day(source, at, end, int(date[1]), int(date[3])) if is_date else None


def month_and_day(source: Source, start: int, end: int, month: int, day: int, year: str = "") -> Token:
    day_word = "" if source.char(end) in "日号" else "日"
    year_words = one_by_one(year) + "年" if year else ""
    return expansion(start, end, "date", f"{year_words}{cardinal(month)}月{cardinal(day)}{day_word}")


def is_cued(source: Source, start: int, end: int) -> bool:
    """Tell whether the words right beside a pair of numbers make a date of it."""
    after = source.skip_spaces(end)
    after += source.char(after) == "("
    return bool(
        context.label_before(source, start, "date_label")
        or source.cue_before(start, "before_date weekday")
        or source.cue_after(after, "after_date weekday time_opener commemoration")
        or source.match(r"[0-9]{1,2}[:点]", after)
    )


def read_commemoration(source: Source, at: int) -> Token | None:
    """3·15."""
    date = source.match(_COMMEMORATION, at)
    if not date or not is_valid(int(date[1]), int(date[2])):
        return None
    return expansion(at, date.end(), "date", one_by_one(date[1] + date[2]))


def read_month_or_day(source: Source, at: int) -> Token | None:
    """02月, 04日, and the days of 1月06、07号. A leading zero is not said."""
    if not (found := source.match(_MONTH_OR_DAY, at)):
        return None
    value, follower = int(found[1]), found[2]
    if follower not in "月日" and not _continues_a_date(source, at):
        return None
    if not source.strict and measure.counts_days(source, at, found.end()):
        return None
    if not (is_valid(value, 1) if follower == "月" else is_valid(1, value)):
        return None
    return expansion(at, found.end(), "date", cardinal(value))


def _continues_a_date(source: Source, at: int) -> bool:
    return source.match(r"(?<=月 ?(?:[0-9]{1,2}[日号]?[、~—至到-]){0,9})", at) is not None


def is_valid(month: int, day: int) -> bool:
    return 1 <= month <= 12 and 1 <= day <= 31
