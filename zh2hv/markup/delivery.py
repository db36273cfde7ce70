"""How tagged text is to be spoken, and the controls that come nearest."""

from math import log2
from typing import Any, NamedTuple

from zh2hv.controls import faster

_RANGES = {"S": ("speed", 0, 99), "V": ("volume", 1, 5), "note": ("pitch", -12, 23)}
_LEAST, _MOST = 1e-6, 1e6  # Far out of range, yet safe for logarithms.


class Delivery(NamedTuple):
    """Each number is a factor on what the script opens with."""

    rate: float = 1
    loudness: float = 1
    pitch: float = 1
    voice: int | None = None

    def with_factor(self, name: str, factor: float) -> "Delivery":
        """Set the rate, the loudness or the pitch."""
        change: dict[str, Any] = {name: min(max(_LEAST, factor), _MOST)}
        return self._replace(**change)

    def controls(self, opening: dict[str, int]) -> dict[str, int]:
        """Return the controls asked for, which may be out of range."""
        return {
            "K": opening["K"] if self.voice is None else self.voice,
            "S": round(faster(opening["S"], self.rate)),
            "V": opening["V"] + round(log2(self.loudness)),  # A step is 6 dB, which doubles the amplitude.
            "note": round(12 * log2(self.pitch)),
        }


def clamp(kind: str, value: int) -> tuple[int, str]:
    """Return the nearest value that a control takes, and a warning if that is another."""
    name, low, high = _RANGES.get(kind, ("", value, value))
    if low <= value <= high:
        return value, ""
    nearest, side = (low, "lowest") if value < low else (high, "highest")
    return nearest, f"this {name} is out of range, and is clamped to the {side}"
