"""OpenAI's voices and speeds, in HV#C's terms."""

from typing import Any

from zh2hv.hvscript.pace import stretch
from zh2hv.synth.voices import VOICES

# Only the four plain adult voices stand in for OpenAI's: nobody who picks "echo" wants a robot.
_ALIASES = {
    0: ("ash", "cedar", "echo", "onyx"),
    1: ("alloy", "marin", "nova", "sage"),
    2: ("ballad", "fable", "verse"),
    3: ("coral", "shimmer"),
}
NUMBERS = {
    name.casefold(): number
    for number, voice in enumerate(VOICES)
    for name in (f"K{number}", voice.name, *_ALIASES.get(number, ()))
}
CHOICES = f"K0 to K{len(VOICES) - 1}, or one of {', '.join(sorted(sum(_ALIASES.values(), ())))}"

_SPEEDS = range(100)
SLOWEST, FASTEST = 1 / stretch(_SPEEDS[0]), 1 / stretch(_SPEEDS[-1])


def listing() -> list[dict[str, Any]]:
    return [
        {"id": f"K{number}", "name": voice.name, "aliases": _ALIASES.get(number, ())}
        for number, voice in enumerate(VOICES)
    ]


def nearest_speed(factor: float) -> int:
    """Return the S that comes closest to speaking `factor` times as fast as S50."""
    return min(_SPEEDS, key=lambda speed: abs(stretch(speed) * factor - 1))
