"""A front end's options, checked once."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Settings:
    strict: bool
    controls: str  # What the script opens with, such as "K1S40".


def opening_controls(voice: str | int | None, speed: int | None, volume: int | None) -> str:
    controls = ""
    if voice is not None:
        name = f"K{voice}" if type(voice) is int else str(voice).upper()
        if name not in [f"K{number}" for number in range(16)]:
            raise ValueError(f"voice must be K0 to K15, not {voice!r}")
        controls += name
    for letter, option, value, low, high in ("S", "speed", speed, 0, 99), ("V", "volume", volume, 1, 5):
        if value is not None:
            if type(value) is not int or not low <= value <= high:
                raise ValueError(f"{option} must be a whole number from {low} to {high}, not {value!r}")
            controls += f"{letter}{value}"
    return controls
