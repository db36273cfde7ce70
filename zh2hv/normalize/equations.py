"""Finding equations, in which a hyphen is a minus and 12-3-4 is no date."""

from zh2hv.normalize.patterns import pattern

_RELATIONS = "=<>≤≥≈≠"
_OPERATORS = "+*×÷"  # Unlike - and /, these are never part of a range or a date.
_NUMBER = r"[0-9]++(?:[.,][0-9]++)*+"
_VARIABLE = r"(?<![A-Za-z])[a-z](?![A-Za-z0-9])"


def equation_offsets(key: str, strict: bool) -> set[int]:
    """Return every offset inside an expression that compares numbers, or, by context, computes with them.

    One pass serves the whole text.
    """
    signs = _RELATIONS if strict else _RELATIONS + _OPERATORS
    offsets: set[int] = set()
    if _has_any(key, signs):
        term = _NUMBER if strict else f"(?:{_NUMBER}(?:{_VARIABLE})?|{_VARIABLE})"
        operand = rf"{term}[)%‰²³]*+"
        expressions = rf"{operand}(?: *+[-+*/×÷{_RELATIONS}]=? *+[-+(]*+{operand})*+(?: *+[=≈])?"
        for expression in pattern(expressions).finditer(key):
            if _has_any(expression[0], signs):
                offsets.update(range(*expression.span()))
    return offsets


def _has_any(text: str, signs: str) -> bool:
    return any(sign in text for sign in signs)
