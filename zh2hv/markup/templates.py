"""Filling ${name} and ${name:kind}. The tags have been read by now, so a value can only be text."""

import re
from collections.abc import Callable, Mapping
from datetime import date, datetime, time
from decimal import Decimal

from zh2hv.directives import Origin
from zh2hv.draft import Draft, Edit
from zh2hv.errors import InputError
from zh2hv.markup import say_as
from zh2hv.markup.untagging import place_pauses, quoted
from zh2hv.normalize import code, yuan
from zh2hv.normalize.folding import key_of
from zh2hv.normalize.money import currency_at
from zh2hv.normalize.patterns import NUMBER, pattern
from zh2hv.normalize.source import Source
from zh2hv.tables import word_lists
from zh2hv.tokens import JOINT, PAUSE

_PLACEHOLDER = re.compile(r"\$\$\{|\$\{([^{}\n]*)(\}?)")
_WORDED = Origin("template")
_FLOAT_DIGITS = 15  # All that a spreadsheet keeps.
_NOISE = re.compile(r"\.([0-9]*?)(?:0{6}|9{6})[0-9]*$")  # What binary arithmetic leaves: 12.499999999.
_MOMENT = re.compile(r"(.+?)(?:(?<![ T])[ T]+|(?<=日))([0-9]{1,2}:[0-9:]+)(?:\.[0-9]+)?( ?[AaPp][Mm])?")
_AMOUNT = rf"([-+]?) ?([^-0-9. ]*) ?(-?)({NUMBER}|\.[0-9]+) ?([^0-9]*)"


def fill(draft: Draft, values: Mapping[str, object]) -> None:
    source = Source(draft.text, strict=False)
    edits: list[Edit] = []
    faults: dict[str, None] = {}
    for found in _PLACEHOLDER.finditer(draft.text):
        try:
            edit = _edit(found, values, source)
        except ValueError as error:
            faults[f"{quoted(found[0])[1:-1]}: {error}"] = None
        else:
            edits.append(edit._replace(start=max(edit.start, edits[-1].end if edits else 0)))
    if faults:
        raise InputError("; ".join(faults))
    draft.rewrite(edits)
    place_pauses(draft, lambda directive: directive is _WORDED)


def _edit(found: re.Match[str], values: Mapping[str, object], source: Source) -> Edit:
    start, end = found.span()
    if found[1] is None:
        return Edit(start, end, "${")
    name, _, kind = map(str.strip, found[1].replace("：", ":").partition(":"))
    kind = kind.lower()
    if not found[2] or not name:
        raise ValueError("expected ${name} or ${name:kind}")
    if kind and kind != "money" and kind not in _KINDS:
        raise ValueError(f"unknown kind (the kinds are money, {', '.join(_KINDS)})")
    value = values.get(name)
    if not (text := _text(value)):
        raise ValueError("no value")
    if not kind:
        return Edit(start, end, text)
    try:
        if kind == "money":
            return _money(key_of(text), source, start, end)
        if kind in ("digits", "phone") and isinstance(value, float) and value >= 10**_FLOAT_DIGITS:
            raise ValueError("a float has lost its last digits; give it as text")
        words = _KINDS[kind](value.isoformat(" ") if isinstance(value, datetime) else key_of(text))
    except ValueError as error:
        raise ValueError(f"{error}, not {quoted(text)}") from None
    if kind in ("date", "time"):
        end = _after_unit(
            source, end, "日号" if words.endswith("日") else words[-1] if kind == "date" else "点时分秒"
        )
    return Edit(start, end, words, _WORDED)


def _text(value: object) -> str:
    """Return a value as a spreadsheet would show it, or "" for none."""
    if isinstance(value, float):
        value = Decimal(
            repr(float(value)) if value.is_integer() else f"{value:.{_FLOAT_DIGITS}g}"
        ).normalize()
    if isinstance(value, Decimal):
        return f"{value:f}" if value.is_finite() else ""
    if isinstance(value, datetime):
        return value.strftime("%Y-%m-%d %H:%M:%S").removesuffix(" 00:00:00")
    if isinstance(value, time):
        return value.strftime("%H:%M:%S")
    if value is not None and not isinstance(value, str | int | date):
        raise ValueError(f"expected text, a number, a date or a time, not a {type(value).__name__}")
    return "" if value is None else str(value).strip()


def _without_noise(number: str) -> str:
    if not (noise := _NOISE.search(number)) or number.startswith("0.000000"):
        return number
    return f"{Decimal(number.replace(',', '')):.{len(noise[1])}f}"


def _money(value: str, source: Source, start: int, end: int) -> Edit:
    """A currency that the template writes beside the placeholder is taken in, and said once."""
    value = re.sub(r"^\((.*)\)$", r"-\1", value)  # As accountants write a debt.
    if not (found := pattern(_AMOUNT).fullmatch(value)):
        raise ValueError("expected an amount")
    number = _without_noise("0" * found[4].startswith(".") + found[4])
    number = "0" if number.startswith("0.000000") else number
    say_as.cardinal(number)  # Refuses one that is too long.
    rest = Source(found[5], strict=False)
    magnitude = rest.cue_after(0, "magnitude")
    named = [_currency(found[2]), _currency(found[5][len(magnitude) :].removesuffix("整"))]
    marker = source.match(r"(?<=([A-Z]{0,3}\p{Sc}|[A-Z]{3}) ?)", start)
    if marker and (currency := currency_at(source, marker.start(1))[0]):
        start = marker.start(1)
        named.append(currency)
    if written := source.cue_after(end, "magnitude"):
        if magnitude not in ("", written):
            raise ValueError(f"expected an amount in {written}")
        magnitude, end = written, source.skip_spaces(end) + len(written)
    unit, unit_end = currency_at(source, source.skip_spaces(end))
    if word := source.cue_after(end, "currency_word"):
        unit, unit_end = word, _after_unit(source, end, [word])
    if unit and unit_end > end and not source.key.startswith("${", source.skip_spaces(end)):
        named.append(unit)
        end = unit_end
    currencies = [name for name in named if name]
    if len({yuan.YUAN if name in (*yuan.TENTHS, yuan.RENMINBI) else name for name in currencies}) > 1:
        raise ValueError(f"expected an amount in {currencies[-1]}")
    sign = "负" if "-" in (found[1], found[3]) and number.strip("0.,") else ""
    currency = currencies[-1] if currencies else yuan.YUAN
    return Edit(start, end, yuan.amount(number, currency, magnitude, sign), _WORDED)


def _currency(written: str) -> str:
    source = Source(written, strict=False)
    if not written or source.is_cue(written, "currency_word"):
        return written
    name, end = currency_at(source, 0)
    if not name or end != len(written):
        raise ValueError("expected an amount")
    return name


def _after_unit(source: Source, end: int, units: str | list[str]) -> int:
    """Return the end of a unit that follows, which the value's words hold already."""
    at = source.skip_spaces(end)
    if source.key.startswith(tuple(word_lists("rules/phone.tsv")["no_unit"]), at):
        return end
    return next((at + len(unit) for unit in units if source.key.startswith(unit, at)), end)


def _digits(value: str) -> str:
    if not re.fullmatch(r"(?=.*[0-9])[A-Za-z0-9]+(?:[- ]+[A-Za-z0-9]+)*", value):
        raise ValueError("expected digits")
    value = re.sub(r"[- ]{2,}", " ", value)
    words = code.token(Source(value, strict=False, phone=True), 0, len(value)).words
    return re.sub(rf"(?<=[A-Za-z])\{JOINT}(?=[A-Za-z])", " ", words).replace(JOINT, "")


def _phone(value: str) -> str:
    if re.fullmatch(r"[0-9]+\.[0-9]+", value):
        raise ValueError("expected a telephone number")
    words = say_as.telephone(value)
    return _digits(value) if value.isdigit() and PAUSE not in words else words


def _number(value: str) -> str:
    # Only what follows tells 两 from 二, so a 2 is left to the ordinary rules.
    number = _without_noise(value) if pattern(f"[-+]?{NUMBER}").fullmatch(value) else value
    number = re.sub(r"(?<=[0-9])\.0+$", "", number)
    return number if number == "2" else say_as.cardinal(number)


def _date(value: str) -> str:
    value = moment[1] if (moment := _MOMENT.fullmatch(value)) else value
    if found := re.fullmatch(r"(?:([0-9]{4})年)?([0-9]{1,2})月(?:([0-9]{1,2})[日号]?)?", value):
        form = "".join(name for name, field in zip("ymd", found.groups(), strict=True) if field)
        return say_as.date("-".join(filter(None, found.groups())), form)
    if not value.isascii() or re.fullmatch(r"[0-9]{1,7}", value):
        raise ValueError("expected a date")
    return say_as.date(value)


def _time(value: str) -> str:
    moment = _MOMENT.fullmatch(value)
    value = moment[2] + (moment[3] or "") if moment else value
    if not re.search(r"[0-9][:点时]|[零一二两三四五六七八九十][点时]|[0-9] ?[AaPp]", value):
        raise ValueError("expected a time of day")
    return say_as.time(value)


_KINDS: dict[str, Callable[[str], str]] = {
    "digits": _digits,
    "phone": _phone,
    "number": _number,
    "date": _date,
    "time": _time,
}
