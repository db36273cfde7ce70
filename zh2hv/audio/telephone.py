"""What a telephone prompt should sound like, and which levels and margins may be asked for."""

from zh2hv.errors import InputError

PHONE_RATE = 8000
PHONE_LEVEL = -22  # dBFS: the -19 dBm0 of RFC 7874, section 4.
PHONE_MARGIN = 0.1  # Seconds. Two prompts in a row are as far apart as two clauses.

LOWEST_LEVEL, HIGHEST_LEVEL = -60, -10
_LONGEST_MARGIN = 60


def check_level(level: float | None) -> None:
    _check("level", level, LOWEST_LEVEL, HIGHEST_LEVEL, "dBFS")


def check_margin(margin: float | None) -> None:
    _check("margin", margin, 0, _LONGEST_MARGIN, "seconds")


def _check(name: str, value: object, lowest: int, highest: int, unit: str) -> None:
    is_allowed = isinstance(value, int | float) and not isinstance(value, bool) and lowest <= value <= highest
    if value is not None and not is_allowed:
        raise InputError(f"{name} must be from {lowest} to {highest} {unit}, not {value!r}")
