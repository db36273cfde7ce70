"""Amounts as the phone profile says them: yuan with 角 and 分, and others without idle zeros."""

from zh2hv.normalize import numerals
from zh2hv.normalize.money import currency_at
from zh2hv.normalize.patterns import NUMBER
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import Token

YUAN, RENMINBI = "元", "人民币"
TENTHS = {YUAN: "角", "块": "毛"}
_MOST_DIGITS = 16
_RANGE_OR_SCALE = r" ?[-~—至到] ?[0-9]|[kKwW](?![A-Za-z])|\.[0-9]"
_ENDS_RANGE = r"(?<=[0-9] ?[-~—至到] ?|[0-9]\.)"


def read(source: Source, at: int) -> Token | None:
    """12.50元, ¥12.5, ¥-3, RMB 0.05, 12.50RMB, $12.50, 1.50万元."""
    marked, start = currency_at(source, at)
    start = source.skip_spaces(start) if marked else at
    sign = "负" if marked and source.char(start) == "-" else ""
    number = source.match(NUMBER, start + len(sign))
    if not number or source.match(_RANGE_OR_SCALE, number.end()) or source.match(_ENDS_RANGE, at):
        return None
    magnitude = source.cue_after(number.end(), "magnitude")
    end = source.skip_spaces(number.end()) + len(magnitude) if magnitude else number.end()
    if unit := source.cue_after(end, "currency_word"):
        end = source.skip_spaces(end) + len(unit)
    elif not marked:
        unit, end = currency_at(source, source.skip_spaces(end))
        if source.is_digit(end):  # In "3 $5" the sign belongs to the 5.
            return None
    if not marked and not (unit and "." in number[0]):
        return None
    if sum(map(str.isdigit, number[0].partition(".")[0])) > _MOST_DIGITS:
        return None
    # In USD 5元, the 元 only stands for the currency named.
    currency = marked if marked and marked != YUAN and unit in ("", YUAN) else unit or marked
    return expansion(at, end, "money", amount(number[0], currency, magnitude, sign))


def amount(number: str, currency: str, magnitude: str = "", sign: str = "") -> str:
    whole, _, decimals = number.replace(",", "").partition(".")
    decimals = decimals.rstrip("0")
    if currency == RENMINBI:
        return RENMINBI + amount(number, YUAN, magnitude, sign)
    words = numerals.count(f"{int(whole):,}")
    if decimals and (magnitude or currency not in TENTHS or len(decimals) > 2):
        words, decimals = numerals.spoken(f"{int(whole):,}.{decimals}"), ""
    if not decimals:
        return sign + words + magnitude + currency
    words = words + currency if int(whole) else ""
    for digit, name in zip(decimals, (TENTHS[currency], "分"), strict=False):
        if digit != "0":
            words += (numerals.one_by_one(digit) if words else numerals.count(digit)) + name
        elif words:
            words += "零"
    return sign + words
