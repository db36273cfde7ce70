"""Abbreviated units, currency codes, and the slash of a rate."""

import unicodedata
from functools import cache

from zh2hv.normalize.source import Source, expansion
from zh2hv.tables import rows
from zh2hv.tokens import Token

PER = "per"
_ABBREVIATION = r"(° ?[CFcf](?![A-Za-z])|[μµ]?[A-Za-z]++(?:·[A-Za-z](?![A-Za-z]))?|.)([²³]|[23](?![0-9.]))?"
_VOLTS_AND_AMPS = r"V[0-9.]{1,4}A|(?<=[0-9]V[/ ]?[0-9.]{1,4})A"
_IN_A_NAME = r"(?<=[A-Za-z][0-9]{1,4}|[a-z]{3} [0-9]{1,2})"  # iPhone 6s
_SQUARED = ("\u3380", "\u33df")  # ㎏, ㎡ and their like, which each stand for an abbreviation.
_RAISE = str.maketrans("23", "²³")


def read(source: Source, at: int) -> Token | None:
    unit = find(source, at, source.follows_quantity(at) or source.previous_kind() == PER)
    if not unit or source.strict:
        return unit
    words = unit.words
    if words.endswith("氏度") and source.match(rf"(?<={words[:2]}[-零下 0-9.]{{1,9}})", at):  # 摄氏25℃
        words = "度"
    said_again = next((word for word in (words, words[-1]) if source.key.startswith(word, unit.end)), "")
    return expansion(at, unit.end + len(said_again) * (said_again in (words, "度")), "unit", words)


def find(source: Source, at: int, after_number: bool) -> Token | None:
    """Return the unit at an offset, which may lie ahead of the scan."""
    char = source.char(at)
    if _SQUARED[0] <= char <= _SQUARED[1]:
        name = unicodedata.normalize("NFKC", char).translate(_RAISE)
        words = (_units().get(name) or _units().get(name.lower()) or ("",))[0]
        return expansion(at, at + 1, "unit", words) if words else None
    if char > "\u2e80" or not (found := source.match(_ABBREVIATION, at)):
        return None
    name = found[1].replace(" ", "").replace("µ", "μ")
    is_raised = found[2] and (found[2] in "²³" or (after_number and not source.strict))
    spellings = [(name + found[2].translate(_RAISE), found.end())] if is_raised else []
    for spelling, end in *spellings, (name, found.end(1)):
        if reading := _reading(source, spelling, at, end, after_number):
            return expansion(at, end, "unit", reading)
    return None


def _reading(source: Source, name: str, start: int, end: int, after_number: bool) -> str | None:
    words, where = _units().get(name) or _units().get(name.lower()) or ("", "")
    if not words or where == "anywhere":
        return words
    if not after_number:
        return None
    if source.strict:
        return words if where in ("number", "number, lower case") else None
    if source.cue_after(end, "after_letter") and len(name) == 1:  # 5g网络, 4s店
        return None
    if where == "number, lower case":
        return None if name.isupper() else words
    if where in ("number", "context"):
        return words
    if name not in _units():
        return None
    if name in "VA" and source.match(_VOLTS_AND_AMPS, start):
        return words
    if source.is_digit(end) or source.match(_IN_A_NAME, start):
        return None
    is_cued = (
        where == "exact" or source.cue_near_before(start, where, 16) or source.cue_near_after(end, where, 8)
    )
    return words if is_cued else None


@cache
def _units() -> dict[str, tuple[str, str]]:
    units = {code: (name, where) for code, name, where in rows("rules/currencies.tsv")}
    for name, words, where in rows("rules/units.tsv"):
        is_any_case = where in ("anywhere", "number", "number, lower case", "context")
        units[name.lower() if is_any_case else name] = words, where
    return units
