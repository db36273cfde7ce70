"""The voices that K0 to K15 name (table 16 of the Chinese specification, and 18 of the Global one)."""

from dataclasses import dataclass, replace
from typing import Literal

Base = Literal["man", "woman"]
Effect = Literal["none", "radio", "nasal", "water", "synth"]

_BASE_HZ = {"man": 120.0, "woman": 205.0}


@dataclass(frozen=True, slots=True)
class Voice:
    name: str
    base: Base
    speaker: str  # The neural core's. The first voice to name one has that speaker's own formants.
    shift: float = 0  # Cents above the base's pitch.
    fixed_hz: float = 0  # If set, the one pitch that it speaks on, whatever the script says.
    formants: float = 1  # Above 1, a smaller speaker.
    brightness: float = 0  # dB for each octave above 1 kHz.
    breath: float = 0  # From 0, clear, to 1, a whisper.
    vibrato: float = 0  # Cents to either side.
    effect: Effect = "none"

    @property
    def hz(self) -> float:
        """The middle of its range, which the note C2 also names."""
        return float(_BASE_HZ[self.base] * 2 ** (self.shift / 1200))


VOICES = (
    Voice("Normal Man", "man", "zm_yunxi"),
    Voice("Normal Woman", "woman", "zf_xiaoxiao"),
    Voice("Young Man", "man", "zm_yunyang", formants=1.05, brightness=2),
    Voice("Young Lady", "woman", "zf_xiaoni", 300, formants=1.04, brightness=-1.5, breath=0.2),
    Voice("Boy", "man", "zm_yunxia", 1200, formants=1.28),
    Voice("Girl", "woman", "zf_xiaoyi", 1200, formants=1.18),
    Voice("Radio Voice Man", "man", "zm_yunyang", 100, effect="radio"),
    Voice("Radio Voice Woman", "woman", "zf_xiaobei", 300, effect="radio"),
    Voice("Hard-boiled", "man", "zm_yunjian", -1200, formants=0.93, breath=0.15),
    Voice("Witch", "man", "zm_yunxi", formants=1.22, brightness=2, breath=0.45, vibrato=45),
    Voice("Nasal Voice", "man", "zm_yunxi", effect="nasal"),
    Voice("Rat Voice", "man", "zm_yunxi", 200, formants=1.5),
    Voice("Water", "man", "zm_yunxi", effect="water"),
    Voice("Martian", "man", "zm_yunjian", formants=1.1, vibrato=170),
    Voice("Robot", "man", "zm_yunxi", fixed_hz=80, brightness=2),
    Voice("Synth", "man", "zm_yunxi", 1200, formants=1.1, effect="synth"),
)

_JAPANESE_CHANGES = {
    2: replace(VOICES[2], name="Onih-san"),
    3: replace(VOICES[3], name="Oneh-san"),
    4: Voice("Boy", "woman", "zf_xiaoxiao", 700, formants=1.1, brightness=1),
    10: replace(VOICES[10], name="Hanazumari"),
    11: Voice("Shitatarazu", "man", "zm_yunxi", 200, formants=1.12, brightness=-3),
}
JAPANESE_VOICES = tuple(_JAPANESE_CHANGES.get(number, voice) for number, voice in enumerate(VOICES))
