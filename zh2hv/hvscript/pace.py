"""How long a silence lasts, and what the speed does to every length."""

SILENCE = 100  # Milliseconds at the usual speed. A long mark is as long.
USUAL_SPEED = 50
SPEEDS_PER_LENGTH = 66


def stretch(speed: int) -> float:
    return 1 + (USUAL_SPEED - speed) / SPEEDS_PER_LENGTH
