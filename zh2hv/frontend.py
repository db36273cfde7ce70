"""The way in from Python."""

from typing import Any

from zh2hv import pipeline
from zh2hv.settings import Settings, opening_controls
from zh2hv.utterance import Utterance


class Frontend:
    """Reads texts with one set of options. It may be reused, and shared between threads.

    Args:
        strict: Read numbers and symbols by the Acapela manual alone, whatever their context says.
        voice: "K0" to "K15".
        speed: 0 (slowest) to 99; a player's default is 50.
        volume: 1 to 5; a player's default is 4.

    Raises:
        ValueError: An option is out of range.
    """

    def __init__(
        self,
        *,
        strict: bool = False,
        voice: str | int | None = None,
        speed: int | None = None,
        volume: int | None = None,
    ) -> None:
        self._settings = Settings(strict, opening_controls(voice, speed, volume))

    def convert(self, text: str) -> Utterance:
        """Read a text. What cannot be spoken is skipped, and listed in the utterance's warnings."""
        if not isinstance(text, str):
            raise TypeError(f"text must be a str, not {type(text).__name__}")
        return pipeline.run(text, self._settings)


def convert(text: str, **options: Any) -> Utterance:
    """Read one text. The options are those of `Frontend`."""
    return Frontend(**options).convert(text)
