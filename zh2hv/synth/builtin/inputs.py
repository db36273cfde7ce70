"""What the network is told about a frame. Training and synthesis share it.

A frame lies in an initial or a final, at a position that counts the states of that sound: a final runs from 0
to 5, however long it lasts.
"""

from zh2hv.synth.syllables import Sounds

INITIAL_STATES = 3
FINAL_STATES = 5
KNOTS_PER_STATE = 2  # Each sound has a vector at each knot; a frame gets the blend of the two around it.
KNOTS = FINAL_STATES * KNOTS_PER_STATE + 1
PAUSE = "pause"


def initial_unit(name: str) -> str:
    return f"{name}-"


def final_unit(name: str) -> str:
    return f"-{name}"


def context(before: Sounds | None, sounds: Sounds, after: Sounds | None, speaker: int = 0) -> list[str]:
    """Name a syllable's surroundings. A neighbour is None where there is a pause."""
    return [
        f"speaker {speaker}",
        f"initial {sounds.initial}",
        f"final {sounds.final}",
        f"tone {sounds.tone}",
        f"after {before.final if before else PAUSE}",
        f"before {after.initial if after else PAUSE}",
        f"before final {after.final if after else PAUSE}",
    ]
