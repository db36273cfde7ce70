"""A front end's options, checked once."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from zh2hv.errors import OptionError

if TYPE_CHECKING:
    from zh2hv.user_lexicon import UserLexicon

# The first of each is the default.
CHOICES = {
    "profile": ("plain", "chat", "phone"),
    "markup": ("none", "acapela", "ssml"),
    "emoji": ("name", "skip"),
}
PHONE_SPEED = 44  # Syllables are about a tenth longer than at 50.


@dataclass(frozen=True, slots=True)
class Settings:
    strict: bool = False
    profile: str = "plain"
    markup: str = "none"
    emoji: str = "name"
    voice: int | None = None
    speed: int | None = None
    volume: int | None = None
    lexicon: UserLexicon | None = None

    def __post_init__(self) -> None:
        for option, choices in CHOICES.items():
            if (value := getattr(self, option)) not in choices:
                raise OptionError(f"{option} must be {' or '.join(choices)}, not {value!r}")
        for option, low, high in ("speed", 0, 99), ("volume", 1, 5):
            value = getattr(self, option)
            if value is not None and (type(value) is not int or not low <= value <= high):
                raise OptionError(f"{option} must be a whole number from {low} to {high}, not {value!r}")
        if self.speed is None and self.profile == "phone":
            object.__setattr__(self, "speed", PHONE_SPEED)

    @property
    def controls(self) -> str:
        """What the script opens with, such as "K1S40"."""
        chosen = ("K", self.voice), ("S", self.speed), ("V", self.volume)
        return "".join([f"{letter}{value}" for letter, value in chosen if value is not None])


def voice_number(voice: str | int | None) -> int | None:
    if voice is None:
        return None
    name = f"K{voice}" if type(voice) is int else str(voice).upper()
    if name not in [f"K{number}" for number in range(16)]:
        raise OptionError(f"voice must be K0 to K15, not {voice!r}")
    return int(name[1:])
