"""The arithmetic and the spelling of HV-Script's controls."""

from zh2hv.directives import DEFAULT_CONTROLS
from zh2hv.settings import Settings

_NOTES = ("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B")
_SPEEDS_PER_LENGTH = 66
_SILENCE_SECONDS = 0.1


def opening_controls(settings: Settings) -> dict[str, int]:
    chosen = {"K": settings.voice, "S": settings.speed, "V": settings.volume}
    return DEFAULT_CONTROLS | {kind: value for kind, value in chosen.items() if value is not None}


def control_text(kind: str, value: int) -> str:
    return f"{_NOTES[value % 12]}{2 + value // 12}" if kind == "note" else f"{kind}{value}"


def faster(speed: int, factor: float) -> float:
    """Return the speed that is `factor` times as fast as another. It may be out of range."""
    return DEFAULT_CONTROLS["S"] - _SPEEDS_PER_LENGTH * (_stretch(speed) / factor - 1)


def silences(seconds: float, speed: int) -> int:
    """Return how many silences come nearest to a pause."""
    return max(1, round(seconds / (_SILENCE_SECONDS * _stretch(speed))))


def _stretch(speed: int) -> float:
    return 1 + (DEFAULT_CONTROLS["S"] - speed) / _SPEEDS_PER_LENGTH
