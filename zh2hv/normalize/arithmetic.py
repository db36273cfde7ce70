"""The signs + - * / where numbers give them a meaning. Other operators always read alike: see symbol."""

from zh2hv.normalize import context
from zh2hv.normalize.money import currency_at
from zh2hv.normalize.source import Source, expansion
from zh2hv.tables import mapping
from zh2hv.tokens import Token

_OPERATORS = "rules/operators.tsv"
_CELSIUS = r"[0-9.]{1,6}(?: ?[-~—至到] ?[-+]?[0-9.]{1,6})? ?(?:℃|° ?[Cc]|摄氏度|(度|°(?![Ff])))"
_SIGNED = r"[0-9.]{1,9} ?[%‰℃°度]"


def read_operator(source: Source, at: int) -> Token | None:
    """2+3, 6/3, and the hyphen of 5-3=2."""
    operator = source.key[at]
    if operator == "-" and at not in source.equations:
        return None
    if not _follows_operand(source, at) or not _starts_operand(source, source.skip_spaces(at + 1)):
        return None
    return _operator(at, operator)


def read_operator_by_context(source: Source, at: int) -> Token | None:
    """10元+5元, 500ml*2, 3x4, 满300-50, x-1=y."""
    operator, right = source.key[at], source.skip_spaces(at + 1)
    if operator in "xX":
        is_times = source.is_digit(right) and _is_times(source, at, right)
        return _operator(at, "*") if is_times else None
    if at in source.equations and source.match(r"(?<=[A-Za-z0-9)²³] ?)", at):
        return _operator(at, operator)
    if not _starts_operand(source, right) or operator == "/":
        return None
    if operator == "-":
        return _operator(at, "-") if _is_minus(source, at, right) else None
    if context.follows_counted(source, at):
        return _operator(at, operator)
    if not source.match(r"(?<=[\p{Han})] ?)", at):
        return None
    if operator == "*":
        is_item_count = source.match(r"[0-9]{1,3}(?![0-9]|[^*\n]{0,20}\*(?![0-9]))", right)
        return _operator(at, "*") if is_item_count else None
    is_sign = source.cue_before(at, "before_sign") or source.match(_SIGNED, right)
    return None if is_sign else _operator(at, "+")


def read_relation(source: Source, at: int) -> Token | None:
    """>=, !=, +/-."""
    found = source.match(r"[<>=]=|(?<=[A-Za-z0-9] ?)!=|\+/-", at)
    return expansion(at, found.end(), "operator", mapping(_OPERATORS)[found[0]]) if found else None


def read_sign(source: Source, at: int) -> Token | None:
    """+3, -3, -8℃, and the hyphen of CX-7."""
    amount_at = at + 1 if source.strict else _past_stray_space(source, at)
    if source.is_digit(at - 1) or not starts_amount(source, amount_at):
        return None
    if source.key[at] == "+":
        is_plus = not source.strict and (source.is_letter(at - 1) or source.char(at - 1) == "+")  # C++11
        return None if is_plus else expansion(at, at + 1, "sign", "正")
    if source.is_letter(at - 1):
        return expansion(at, at + 1, "symbol", "杠")
    return expansion(at, at + 1, "sign", "负" if source.strict else _negative(source, at, amount_at))


def starts_amount(source: Source, at: int) -> bool:
    currency, end = currency_at(source, at)
    return source.is_digit(end if currency else at)


def _operator(at: int, sign: str) -> Token:
    return expansion(at, at + 1, "operator", mapping(_OPERATORS)[sign])


def _is_times(source: Source, at: int, right: int) -> bool:
    if source.follows_quantity(at):
        return not source.match(r"(?<=(?<![0-9.])0)|(?<=[A-WYZ][0-9]{1,4})", at)  # 0x1F, A12X3
    is_item_count = source.key[at] == "x" and source.match(r"(?<=\p{Han} ?)x ?[1-9](?![0-9A-Za-z])", at)
    return context.follows_counted(source, at) or bool(
        is_item_count and not source.cue_after(right + 1, "version")
    )


def _is_minus(source: Source, at: int, right: int) -> bool:
    if source.match(r"(?<=满 ?[0-9]{1,5}元?)-[0-9]{1,4}+(?![岁周年天个人])", at):
        return True
    if not source.follows_quantity(at) and not context.follows_counted(source, at):
        return False
    operand = source.match(r"[0-9.]{1,20}(?:\p{Han}{1,2}(?= ?=))?", right)
    return bool(operand and source.cue_after(operand.end(), "result"))


def _past_stray_space(source: Source, at: int) -> int:
    """In "气温 - 3℃" the hyphen is a sign. In "- 3个苹果" it is a bullet."""
    right = source.skip_spaces(at + 1)
    is_alone = at == 0 and source.match(r"[0-9.]+$", right)
    is_sign = is_alone or source.cue_before(at, "before_sign") or source.match(_SIGNED, right)
    return right if is_sign else at + 1


def _negative(source: Source, at: int, amount_at: int) -> str:
    if source.cue_before(at, "negative"):
        return ""
    degrees = source.match(_CELSIUS, amount_at)
    is_cold = degrees and (not degrees[1] or source.cue_near_before(at, "temperature", 12))
    return "零下" if is_cold else "负"


def _follows_operand(source: Source, at: int) -> bool:
    return source.follows_quantity(at) or bool(source.match(r"(?<=[0-9%][)²³]{1,9} *)", at))


def _starts_operand(source: Source, at: int) -> bool:
    opening = source.match(r"\(*[-+√]?", at)
    return opening is not None and starts_amount(source, opening.end())
