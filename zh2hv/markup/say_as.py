"""Words for a value whose kind is known. Each function raises ValueError for a value of another kind.

The words may hold tokens.PAUSE, between the groups of a number.
"""

import re
from collections.abc import Callable
from datetime import date as calendar_date

from zh2hv.normalize import clock, normalize, numerals, phone
from zh2hv.normalize.folding import narrow
from zh2hv.normalize.source import Source
from zh2hv.tables import mapping
from zh2hv.tokens import JOINT, PAUSE

_NUMBER = r"(?:[0-9]{1,3}(?:,[0-9]{3})+|[0-9]+)(?:\.[0-9]+)?"
_SIGNS = {"": "", "+": "正", "-": "负", "−": "负"}
_DATE_FORMATS = ("ymd", "mdy", "dmy", "ydm", "ym", "my", "md", "dm", "y", "m", "d")
_LEAP_YEAR = 2000
_MOST_DIGITS = 16


def say_as(kind: str, value: str, form: str = "", is_phone: bool = False) -> str:
    """Word a value as one of KINDS. `form` is the order of a date's fields, such as "dmy"."""
    value = "".join(map(narrow, value)).strip()
    if kind == "currency":
        return currency(value, is_phone)
    return date(value, form) if kind == "date" else KINDS[kind](value)


def cardinal(value: str) -> str:
    found = _match(rf"([-+−]?)({_NUMBER})", value, "a number")
    whole, point, decimals = found[2].partition(".")
    whole = whole.replace(",", "").lstrip("0") or "0"
    if len(whole) > _MOST_DIGITS:
        raise ValueError(f"a number has at most {_MOST_DIGITS} digits")
    return _SIGNS[found[1]] + numerals.spoken(f"{int(whole):,}{point}{decimals}")


def ordinal(value: str) -> str:
    return "第" + cardinal(_match(r"第?([0-9][0-9,]*)(?:st|nd|rd|th)?", value, "a whole number")[1])


def digits(value: str) -> str:
    """Say digits one by one, and any letters among them."""
    _match(r"(?s)[^0-9]*[0-9].*", value, "digits")
    return characters(re.sub(r"(?<=[0-9])[- ]+(?=[0-9])", PAUSE, value))


def characters(value: str) -> str:
    value = re.sub(r"(?<=[0-9])\.(?=[0-9])", "点", re.sub(r"(?<=\w)-(?=\w)", PAUSE, value))
    return numerals.one_by_one(re.sub(r"(?<=[A-Za-z])(?=[A-Za-z])", " ", value))


def code(value: str) -> str:
    return characters(value).replace("一", "幺") if value.isascii() else characters(value)


def punctuation(value: str) -> str:
    names = mapping("rules/mark_names.tsv")
    return characters("".join([names.get(mark, mark) for mark in value]))


def telephone(value: str) -> str:
    _match(r"[-+(). ]*[0-9][-+().,#*转分机 0-9]*", value, "a telephone number")
    token = phone.read(Source(value, False), 0)
    if token and token.end == len(value):
        return token.words
    return numerals.dialled(PAUSE.join(re.findall(r"[^-+()., ]+", value)))


def fraction(value: str) -> str:
    found = _match(rf"([-+−]?)(?:([0-9]+) +)?({_NUMBER}) */ *({_NUMBER})", value, "a fraction")
    whole = cardinal(found[2]) + "又" if found[2] else ""
    return f"{_SIGNS[found[1]]}{whole}{cardinal(found[4])}分之{cardinal(found[3])}"


def score(value: str) -> str:
    _match(rf"{_NUMBER}(?: *[-:] *{_NUMBER})+", value, "a score")
    return "比".join(map(cardinal, re.findall(_NUMBER, value)))


def date(value: str, form: str = "") -> str:
    if not value.isascii():
        return as_written(value)
    if form and form not in _DATE_FORMATS:
        raise ValueError(f"a date's format is one of {', '.join(_DATE_FORMATS)}")
    _match(r"[0-9]{1,8}(?:[-/. ][0-9]{1,4}){0,2}", value, "a date")
    fields = re.findall("[0-9]+", value)
    if len(fields) == 1 and (len(form) > 1 or len(value) > 4):
        form = form or "ymd"
        sizes = [len(value) - 2 * (len(form) - 1) if name == "y" else 2 for name in form]
        fields = list(_match("".join(f"(.{{{max(size, 2)}}})" for size in sizes), value, "a date").groups())
    form = form or _likely_order(fields)
    named = dict(zip(form, fields, strict=False))
    try:
        calendar_date(int(named.get("y", 0)) or _LEAP_YEAR, int(named.get("m", 1)), int(named.get("d", 1)))
    except ValueError:
        raise ValueError("the calendar has no such day") from None
    if len(form) != len(fields):
        raise ValueError(f"expected a date as {form}")
    year = named.get("y", "")
    if len(year) == 2 and len(form) == 3:
        return as_written(f"{year}-{int(named['m'])}-{int(named['d'])}")
    words = numerals.one_by_one(year) + "年" if year else ""
    return words + "".join(cardinal(named[n]) + word for n, word in (("m", "月"), ("d", "日")) if n in named)


def time(value: str) -> str:
    source = Source(value, False)
    token = value[:1].isdigit() and (clock.read_with_half_day(source, 0) or clock.read(source, 0))
    if token and token.end == len(value):
        return token.words
    if value.isascii() and not re.match("[^:]*:[^-~]*[-~].*:", value):
        raise ValueError("expected a time of day")
    return as_written(value)


def currency(value: str, is_phone: bool = False) -> str:
    """An amount that names no currency is in yuan."""
    found = _match(rf"(?s)([-−]?)([^0-9]*?)([-−]?)({_NUMBER})(.*)", value, "an amount")
    unit = found[5] if found[2] or found[5] else "元"
    whole, point, decimals = found[4].partition(".")
    whole = whole.replace(",", "").lstrip("0") or "0"
    cardinal(whole)
    return _SIGNS[found[1] or found[3]] + as_written(
        f"{found[2]}{int(whole):,}{point}{decimals}{unit}", is_phone
    )


def as_written(value: str, is_phone: bool = False) -> str:
    """Read by the ordinary rules, with no context."""
    tokens = normalize(value, phone=is_phone)
    return "".join([t.words.replace(JOINT, " ") if PAUSE in t.words else t.written for t in tokens])


def _likely_order(fields: list[str]) -> str:
    if len(fields) == 1:
        return "y" if len(fields[0]) > 2 else "d"
    if len(fields[-1]) == 4:
        return "my" if len(fields) == 2 else "dmy" if int(fields[0]) > 12 else "mdy"
    return "ymd" if len(fields) == 3 else "ym" if len(fields[0]) == 4 else "md"


def _match(pattern: str, value: str, meaning: str) -> re.Match[str]:
    if not (found := re.fullmatch(pattern, value)):
        raise ValueError(f"expected {meaning}")
    return found


KINDS: dict[str, Callable[[str], str]] = {
    "cardinal": cardinal,
    "ordinal": ordinal,
    "digits": digits,
    "characters": characters,
    "id": code,
    "punctuation": punctuation,
    "telephone": telephone,
    "fraction": fraction,
    "score": score,
    "date": date,
    "time": time,
    "currency": currency,
    "measure": as_written,
}
