"""Angles and coordinates."""

from zh2hv.normalize import numerals
from zh2hv.normalize.source import Source, expansion
from zh2hv.tables import mapping
from zh2hv.tokens import Token

_PART = r"([0-9]{1,3}(?:\.[0-9]{1,9})?)"
_ANGLE = rf"""{_PART} ?°(?: ?{_PART}[′'’](?: ?{_PART}(?:[″"”]|[′']{{2}}))?)?(?: ?([NSEW])(?![A-Za-z]))?"""


def read(source: Source, at: int) -> Token | None:
    """39°54′26″N."""
    if not (angle := source.match(_ANGLE, at)) or not (angle[2] or angle[4]):
        return None
    bearing = mapping("rules/bearings.tsv").get(angle[4], "")
    if source.key.endswith(bearing, 0, source.skip_spaces_back(at)):
        bearing = ""
    parts = zip(angle.groups(), "度分秒", strict=False)
    words = "".join(numerals.spoken(number) + name for number, name in parts if number)
    return expansion(at, angle.end(), "angle", bearing + words)
