"""Find where speech is heard to start and stop, so that the silence around it can be made even."""

import numpy as np

from zh2hv.audio.spool import Spool
from zh2hv.audio.timings import SyllableTime, Timings

_FAINTEST = 0.005  # Of the syllable's own peak (-46 dB), so that a quiet syllable keeps its consonant.
_SPILL_SECONDS = 0.04  # How far a sound may reach beyond its syllable.


def with_margins(spool: Spool, rate: int, timings: Timings, before: float, after: float) -> range:
    """Return the samples that hold the speech, with so many seconds on each side of it."""
    if not (syllables := timings["syllables"]):
        return range(round((before + after) * rate))
    start, end = _heard(spool, rate, syllables[0]).start, _heard(spool, rate, syllables[-1]).stop
    return range(start - round(before * rate), end + round(after * rate))


def _heard(spool: Spool, rate: int, syllable: SyllableTime) -> range:
    """A stop begins with a silent closure, and a rhyme fades early, so the score's times will not do."""
    start = round((syllable["start"] - _SPILL_SECONDS) * rate)
    sizes = np.abs(spool.read(start, round((syllable["end"] + _SPILL_SECONDS) * rate)))
    places = np.flatnonzero(sizes >= _FAINTEST * sizes.max())
    return range(start + int(places[0]), start + int(places[-1]) + 1)


def timings_within(timings: Timings, span: range, rate: int) -> Timings:
    """Count from the start of the span. What was cut off comes at its ends."""

    def moved(seconds: float) -> float:
        place = min(max(round(seconds * rate) - span.start, 0), len(span))
        return place * 1000 // rate / 1000

    return Timings(
        syllables=[
            {"syllable": each["syllable"], "start": moved(each["start"]), "end": moved(each["end"])}
            for each in timings["syllables"]
        ],
        events=[{"event": each["event"], "time": moved(each["time"])} for each in timings["events"]],
    )
