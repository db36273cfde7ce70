"""The signs + - * / where numbers give them a meaning. Other operators always read alike: see symbol."""

from zh2hv.normalize.money import currency_at
from zh2hv.normalize.source import Source, expansion
from zh2hv.tables import mapping
from zh2hv.tokens import Token


def read_operator(source: Source, at: int) -> Token | None:
    """2+3, 6/3, and the hyphen of 5-3=2."""
    operator = source.key[at]
    if operator == "-" and at not in source.equations:
        return None
    if not _follows_operand(source, at) or not _starts_operand(source, source.skip_spaces(at + 1)):
        return None
    return expansion(at, at + 1, "operator", mapping("rules/operators.tsv")[operator])


def read_sign(source: Source, at: int) -> Token | None:
    """+3, -3, and the hyphen of CX-7."""
    if source.is_digit(at - 1) or not starts_amount(source, at + 1):
        return None
    if source.key[at] == "+":
        is_plus = not source.strict and (source.is_letter(at - 1) or source.char(at - 1) == "+")  # C++11
        return None if is_plus else expansion(at, at + 1, "sign", "正")
    if source.is_letter(at - 1):
        return expansion(at, at + 1, "symbol", "杠")
    return expansion(at, at + 1, "sign", "负")


def starts_amount(source: Source, at: int) -> bool:
    currency, end = currency_at(source, at)
    return source.is_digit(end if currency else at)


def _follows_operand(source: Source, at: int) -> bool:
    return source.follows_quantity(at) or bool(source.match(r"(?<=[0-9%][)²³]{1,9} *)", at))


def _starts_operand(source: Source, at: int) -> bool:
    opening = source.match(r"\(*[-+]?", at)
    return opening is not None and starts_amount(source, opening.end())
