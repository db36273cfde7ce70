"""The time of day, and lengths of time that are written like it."""

from zh2hv.normalize import context, numerals
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import Token

_TIME = r"(?<![0-9]:)([0-9]{1,2}):([0-5][0-9])(?::([0-5][0-9]))?(?!:?[0-9])"
_HALF_DAY = r" ?(?i:([ap])(?:\.m\.?|m))(?![A-Za-z])"


def read(source: Source, at: int) -> Token | None:
    if not (time := source.match(_TIME, at)):
        return None
    hour, minute, second = (int(part or 0) for part in time.groups())
    if (hour, minute, second) > (24, 0, 0):
        return None
    decimals = source.match(r"\.[0-9]+", time.end())
    counted = context.counted_word(source, (decimals or time).end())
    if not source.strict and source.is_cue(counted, "currency_word"):  # 套餐2：58元
        return None
    words = numerals.count(str(hour)) + "点" + _part(minute, "分") + _part(second, "秒")
    end = time.end()
    if not source.strict and source.char(end) in "分秒" and words.endswith("点"):  # 8:00分
        end += not source.cue_after(end, "not_measure_word unlikely_measure_word")
    return expansion(at, end, "time", words.removesuffix(source.char(time.end())))  # 8:15分


def read_with_half_day(source: Source, at: int) -> Token | None:
    """8:30 p.m., 9am."""
    hour_end = source.end_of_digits(at)
    time = read(source, at)
    if hour_end - at > 2 or not (half := source.match(_HALF_DAY, time.end if time else hour_end)):
        return None
    hour = int(source.key[at:hour_end])
    if hour > (24 if time else 12):
        return None
    if half[1] in "aA":
        opener = "上午" if 6 <= hour < 12 else "凌晨"
    else:
        opener = "中午" if hour == 12 else "下午" if hour % 12 < 7 else "晚上"
    words = time.words if time else numerals.count(str(hour)) + "点"
    return expansion(
        at, half.end(), "time", words if source.cue_before(at, "time_opener") else opener + words
    )


def read_hour(source: Source, at: int) -> Token | None:
    """08点, 02时. A leading zero is not said."""
    if not (hour := source.match(r"0([0-9])(?= ?[点时])", at)):
        return None
    return expansion(at, hour.end(), "time", numerals.count(hour[1]))


def read_duration(source: Source, at: int) -> Token | None:
    """用时2:03:59, 时长03:25."""
    if not context.label_before(source, at, "duration_label") or not (time := source.match(_TIME, at)):
        return None
    values = [str(int(part)) for part in time.groups() if part]
    parts = zip(values, ("小时", "分", "秒")[-len(values) :], strict=True)
    words = "".join(numerals.count(value) + name for value, name in parts if value != "0") or "零秒"
    return expansion(at, time.end(), "duration", words.removesuffix(source.char(time.end())))


def _part(value: int, name: str) -> str:
    if not value:
        return ""
    return ("零" if value < 10 else "") + numerals.cardinal(value) + name
