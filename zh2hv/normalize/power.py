"""Powers, other than the squares and cubes that the symbols cover."""

import unicodedata

from zh2hv.normalize import numerals
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import JOINT, Token

RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ⁻"
_EXPONENT = r"-?[0-9]{1,9}(?:\.[0-9]{1,9})?(?![0-9])|-?[a-z](?![A-Za-z])"
_POWER = (
    rf"(?<=[A-Za-z0-9)] ?)(?:\^ ?(?:({_EXPONENT})|[({{]({_EXPONENT})[)}}])|(⁻?(?:[{RAISED[:10]}]{{1,9}}|ⁿ)))"
)
_NAMED = {"2": "的平方", "3": "的立方"}


def read(source: Source, at: int) -> Token | None:
    """2^10, 10⁻³, x^n."""
    if not (power := source.match(_POWER, at)):
        return None
    exponent = power[1] or power[2] or unicodedata.normalize("NFKC", power[3]).replace("−", "-")
    size = exponent.lstrip("-")
    words = "负" * (size != exponent) + (JOINT + size + JOINT if size.isalpha() else numerals.spoken(size))
    return expansion(at, power.end(), "power", _NAMED.get(exponent, f"的{words}次方"))
