"""Finding equations, in which a hyphen is a minus and 12-3-4 is no date."""

from zh2hv.normalize.patterns import pattern

_RELATIONS = "=<>≤≥≈≠"
_OPERAND = r"[0-9]++(?:[.,][0-9]++)*+[)%‰²³]*+"
_EXPRESSION = rf"{_OPERAND}(?: *+[-+*/×÷{_RELATIONS}]=? *+[-+(]*+{_OPERAND})*+(?: *+[=≈])?"


def equation_offsets(key: str) -> set[int]:
    """Return every offset inside an expression that compares numbers. One pass serves the whole text."""
    offsets: set[int] = set()
    if _compares(key):
        for expression in pattern(_EXPRESSION).finditer(key):
            if _compares(expression[0]):
                offsets.update(range(*expression.span()))
    return offsets


def _compares(text: str) -> bool:
    return any(relation in text for relation in _RELATIONS)
