"""The gain curve: volume, volume accents, and ? and *."""

from zh2hv.synth.score.accents import Shift, accent_points, eased, ending_points
from zh2hv.synth.score.curve import smoothed, summed
from zh2hv.synth.score.phrase import Floats
from zh2hv.synth.score.timing import TimedPhrase

# All in dB.
_VOLUME_STEP = 6
_ACCENT_STEP = 3
_ENDINGS = {"?": 3.0, "*": -3.0}

_RAMP = 2  # Frames to either side of a step.


def gain_curve(phrase: TimedPhrase) -> Floats:
    volume = phrase.levels(lambda timed: _VOLUME_STEP * (timed.settings.volume - 5))
    shifts = (Shift(timed, timed.beat.volume, _ACCENT_STEP) for timed in phrase.beats)
    layers = [volume, accent_points(shifts, _bound), ending_points(phrase, _ENDINGS)]
    return smoothed(summed(layers, phrase.frames), _RAMP)


def _bound(decibels: float) -> float:
    return eased(decibels, 6, 12) if decibels > 0 else eased(decibels, 18, 36)
