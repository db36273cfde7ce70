"""Amounts with a currency sign or code. The currency is said last, wherever it is written."""

from zh2hv.normalize import numerals
from zh2hv.normalize.patterns import NUMBER
from zh2hv.normalize.source import Source, expansion
from zh2hv.tables import mapping
from zh2hv.tokens import Token

_REST = rf"(?:[-~]({NUMBER})(?![%=]| =))?([kKwW](?![A-Za-z]))?"


def read_marker_first(source: Source, at: int) -> Token | None:
    """$5, RMB 600, ¥10万."""
    currency, end = currency_at(source, at)
    if not currency or not (number := source.match(NUMBER, source.skip_spaces(end))):
        return None
    amount, end = _amount(number[0]), number.end()
    if not source.strict and (rest := source.match(_REST, end)):  # ¥100-200, $15k
        bounds = filter(None, (number[0], rest[1]))
        amount = "至".join(numerals.scaled(bound, rest[2]) if rest[2] else _amount(bound) for bound in bounds)
        end = rest.end()
    magnitude = source.cue_after(end, "magnitude")
    if magnitude:
        end = source.skip_spaces(end) + len(magnitude)
    if source.cue_after(end, "currency_word"):  # ¥5元 names its currency already.
        currency = ""
    typed = source.text[end - len(magnitude) : end]
    return Token(at, end, "money", amount + typed + currency, amount + magnitude + currency)


def read_marker_last(source: Source, at: int) -> Token | None:
    """15.00 $, 600RMB."""
    if not (number := source.match(NUMBER, at)):
        return None
    marker_at = source.skip_spaces(number.end())
    currency, end = currency_at(source, marker_at)
    if not currency or source.is_digit(end):  # In "3 $5" the sign belongs to the 5.
        return None
    return expansion(at, end, "money", _amount(number[0]) + currency)


def read_whole_amount(source: Source, at: int) -> Token | None:
    """36.00元, whose zeros are not said."""
    number = source.match(NUMBER, at)
    if not number or not number[0].endswith(".00") or not source.cue_after(number.end(), "currency_word"):
        return None
    return expansion(at, number.end(), "number", _amount(number[0]))


def currency_at(source: Source, at: int) -> tuple[str, int]:
    """Return the name of the currency whose sign or code is at an offset, or "", and where that ends."""
    word = source.match(r"[A-Z]{1,3}[$¥]|[A-Za-z]+", at) if source.is_letter(at) else None
    marker = word[0] if word else source.char(at)
    return mapping("rules/currencies.tsv").get(marker, ""), at + len(marker)


def _amount(number: str) -> str:
    whole, _, fraction = number.partition(".")
    return numerals.count(number if fraction.strip("0") else whole)
