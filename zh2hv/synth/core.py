"""What a synthesis core must do."""

from typing import Protocol

from zh2hv.synth.score.phrase import Floats, Phrase


class Core(Protocol):
    """A core may also have `deliver(texts, voice)`, to suggest its own timing and melody: see `Deliver`."""

    @property
    def rate(self) -> int:
        """Samples a second: a multiple of 200, so that a frame is a whole number of samples."""

    def sound(self, phrase: Phrase) -> Floats:
        """Return the phrase's samples: as long as its frames, quiet at both ends, and with its gain applied.

        At 0 dB, peaks stay below about 0.8. What accents push further is limited afterwards.
        """
