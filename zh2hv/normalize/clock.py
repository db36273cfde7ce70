"""The time of day."""

from zh2hv.normalize import numerals
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import Token

_TIME = r"(?<![0-9]:)([0-9]{1,2}):([0-5][0-9])(?::([0-5][0-9]))?(?!:?[0-9])"


def read(source: Source, at: int) -> Token | None:
    if not (time := source.match(_TIME, at)):
        return None
    hour, minute, second = (int(part or 0) for part in time.groups())
    if (hour, minute, second) > (24, 0, 0):
        return None
    words = numerals.count(str(hour)) + "点" + _part(minute, "分") + _part(second, "秒")
    return expansion(at, time.end(), "time", words.removesuffix(source.char(time.end())))  # 8:15分


def _part(value: int, name: str) -> str:
    if not value:
        return ""
    return ("零" if value < 10 else "") + numerals.cardinal(value) + name
