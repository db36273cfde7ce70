"""The arithmetic and the spelling of HV-Script's controls."""

from zh2hv.directives import DEFAULT_CONTROLS
from zh2hv.hvscript.pace import SILENCE, SPEEDS_PER_LENGTH, USUAL_SPEED, stretch
from zh2hv.settings import Settings

_NOTES = ("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B")


def opening_controls(settings: Settings) -> dict[str, int]:
    chosen = {"K": settings.voice, "S": settings.speed, "V": settings.volume}
    return DEFAULT_CONTROLS | {kind: value for kind, value in chosen.items() if value is not None}


def control_text(kind: str, value: int) -> str:
    return f"{_NOTES[value % 12]}{2 + value // 12}" if kind == "note" else f"{kind}{value}"


def faster(speed: int, factor: float) -> float:
    """Return the speed that is `factor` times as fast as another. It may be out of range."""
    return USUAL_SPEED - SPEEDS_PER_LENGTH * (stretch(speed) / factor - 1)


def silences(seconds: float, speed: int) -> int:
    """Return how many silences come nearest to a pause."""
    return max(1, round(seconds / (SILENCE / 1000 * stretch(speed))))
