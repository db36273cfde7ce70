"""A workbook's values as text, as the spreadsheet shows them: 1 under the format 000 is 001."""

import datetime
import re
from decimal import ROUND_HALF_UP, Decimal

from zh2hv.prompts.rows import Spoiled

_KEPT_DIGITS = 15  # A spreadsheet turns any further digit into 0.
# Of a number format: quoted text, an escaped character, a currency, padding or a colour, any other character.
_PART = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|[_*].|\[[^\]]*\]|(.)')
_PLACES = ("0", "#", "?")
_ESCAPED_CONTROL = re.compile(r"_x(00[01][0-9A-Fa-f])_")


def shown(value: object, number_format: str) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, number_format)
    if isinstance(value, datetime.datetime):
        return _moment(value, number_format)
    if isinstance(value, datetime.time):
        return _clock(value.hour, value.minute, value.second)
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return _clock(*divmod(minutes, 60), seconds)
    text = "" if value is None else str(value)
    return _ESCAPED_CONTROL.sub(lambda match: chr(int(match[1], 16)), text).replace("\r\n", "\n")


def _clock(hours: int, minutes: int, seconds: int) -> str:
    return f"{hours}:{minutes:02}" + (f":{seconds:02}" if seconds else "")


def _moment(value: datetime.datetime, number_format: str) -> str:
    """Keep the parts that the format shows, in an order that cannot be mistaken."""
    codes = {part[4].lower() for part in _PART.finditer(number_format) if part[4]}
    parts = []
    if "y" in codes or "d" in codes or "h" not in codes:
        parts.append(value.strftime("%m-%d" if "y" not in codes else "%Y-%m-%d" if "d" in codes else "%Y-%m"))
    if "h" in codes:
        parts.append(_clock(value.hour, value.minute, value.second if "s" in codes else 0))
    return " ".join(parts)


def _number(value: float, number_format: str) -> str:
    if not abs(value) < 10**_KEPT_DIGITS:
        return Spoiled(
            f"is a number of over {_KEPT_DIGITS} digits, which a spreadsheet rounds; type it as text"
        )
    number = Decimal(f"{abs(value):.{_KEPT_DIGITS}g}")
    parts = list(_PART.finditer(number_format.split(";")[0]))
    codes = "".join(part[4] or "" for part in parts)
    sign = "-" if value < 0 else ""
    if not re.search(r"[0#?]", codes) or re.search(r"[Ee][+-]|\?/|,$", codes):
        return f"{sign}{number:f}"
    decimals = codes.partition(".")[2]
    most, fewest = sum(map(decimals.count, _PLACES)), decimals.count("0")
    number = (number * 100 if "%" in codes else number).scaleb(most).to_integral_value(ROUND_HALF_UP)
    whole, _, fraction = f"{number.scaleb(-most):f}".partition(".")
    return sign + _laid_out(whole, fraction.rstrip("0").ljust(fewest, "0"), parts)


def _laid_out(whole: str, fraction: str, parts: list[re.Match[str]]) -> str:
    """Put the digits in their places from the right. The first place takes all that are left."""
    point = next((at for at, part in enumerate(parts) if part[4] == "."), len(parts))
    places = [at for at, part in enumerate(parts[:point]) if part[4] in _PLACES]
    texts = [
        "" if part[4] in (*_PLACES, ",", ".") else part[1] or part[2] or part[3] or part[4] or ""
        for part in parts
    ]
    for at in reversed(places):
        whole, digits = ("", whole) if at == places[0] else (whole[:-1], whole[-1:])
        texts[at] = digits or ("0" if parts[at][4] == "0" else "")
    if point < len(parts):
        texts[point] = whole + (f".{fraction}" if fraction else "")
    return "".join(texts).strip()
