"""A phrase of the score: all that a core needs to sound it."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from zh2hv.synth.voices import Voice

Floats = NDArray[np.floating[Any]]

FRAME_SECONDS = 0.005


@dataclass(frozen=True, slots=True)
class TimedSyllable:
    """A syllable, with its times as frames from the start of its phrase."""

    text: str  # As the script has it: "wanr2". For a mora, the nearest sound: see rules/kana_sounds.tsv.
    voice: Voice
    start: int
    rhyme: int  # Where the initial consonant ends; `start` if there is none.
    end: int
    held: int = 0  # How many of its frames come from long marks.
    mora: str = ""  # As an HV#G or HV#J script has it.


@dataclass(frozen=True, slots=True)
class Phrase:
    """A stretch of speech and its silences. A score's phrases follow each other with no gap."""

    start: int  # In frames from the start of the script.
    syllables: list[TimedSyllable]
    pitch: Floats  # In Hz for each frame, smooth and above 0 in consonants and silences too.
    gain: Floats  # In dB for each frame; 0 is V5.
    events: list[tuple[str, int]]  # Such as "U1", and its frame in the phrase.
    silent: list[TimedSyllable] = field(default_factory=list)  # Morae that take time but make no sound.

    @property
    def frames(self) -> int:
        return len(self.pitch)

    def amplitudes(self, hop: int) -> Floats:
        """Return the gain as a factor for each sample, at `hop` samples a frame."""
        places = np.arange(self.frames * hop) / hop - 0.5
        return np.asarray(np.interp(places, np.arange(self.frames), 10 ** (self.gain / 20)), np.float32)
