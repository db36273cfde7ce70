"""The pitch curve: voice and note, tones, accents, contour, ? and *, and vibrato, summed in semitones."""

import math
from collections.abc import Iterator

import numpy as np

from zh2hv.synth.score.accents import Shift, accent_points, eased, ending_points
from zh2hv.synth.score.curve import Point, smoothed, summed, through
from zh2hv.synth.score.phrase import FRAME_SECONDS, Floats
from zh2hv.synth.score.timing import TimedBeat, TimedPhrase
from zh2hv.synth.score.tones import tone_points

# All in semitones.
_ACCENT_STEP = 2
_CONTOURS = {"@": 2.0, ";": 2.0, "!": -2.0, ":": -2.0}
_ENDINGS = {"?": 7.0, "*": -5.0}
_WAVER = 0.8

_RETURNING_CONTOURS = ("@", "!")
_DEPTHS = {1: 1 / 6, 2: 1 / 2, 3: 1, 4: 2, 5: 5}  # Table 8.
_VIBRATO_HZ = 6
_JOIN = 4  # Frames to either side of a step.
_LOWEST_HZ, _HIGHEST_HZ = 40, 1000


def pitch_curve(phrase: TimedPhrase) -> Floats:
    if not phrase.syllables:
        return np.full(phrase.frames, float(_LOWEST_HZ))
    layers = [
        phrase.levels(_base),
        tone_points(phrase),
        accent_points(map(_shift, phrase.beats), lambda semitones: eased(semitones, 12, 24)),
        _contour_points(phrase),
        ending_points(phrase, _ENDINGS),
    ]
    semitones = smoothed(summed(layers, phrase.frames), _JOIN) + _vibrato(phrase)
    return _with_fixed_voices(np.clip(2 ** (semitones / 12), _LOWEST_HZ, _HIGHEST_HZ), phrase)


def _base(timed: TimedBeat) -> float:
    """Return semitones above 1 Hz."""
    voice, settings = timed.beat.voice, timed.settings
    return 12 * (math.log2(voice.hz) + settings.octave - 2) + settings.note


def _shift(timed: TimedBeat) -> Shift:
    return Shift(timed, timed.beat.pitch, _ACCENT_STEP * _DEPTHS[timed.settings.depth])


def _contour_points(phrase: TimedPhrase) -> Iterator[Point]:
    for index, syllable in enumerate(phrase.syllables):
        height = _CONTOURS.get(phrase.contour, 0) * _DEPTHS[syllable.marked.settings.depth] if index else 0
        returns = phrase.contour in _RETURNING_CONTOURS and syllable is phrase.syllables[-1]
        # Returning between two syllables spares the last tone, but a second syllable must leave first.
        yield syllable.timed.start, 0 if returns and index > 1 else height
        yield syllable.timed.end, 0 if returns else height


def _vibrato(phrase: TimedPhrase) -> Floats:
    depths = phrase.levels(lambda timed: timed.beat.voice.vibrato / 100 + _WAVER * timed.beat.wavers)
    phase = 2 * np.pi * _VIBRATO_HZ * FRAME_SECONDS * np.arange(phrase.frames)
    return np.asarray(smoothed(through(depths, phrase.frames), _JOIN) * np.sin(phase))


def _with_fixed_voices(hz: Floats, phrase: TimedPhrase) -> Floats:
    """Fade to a fixed pitch in the silences around its beats, so that every frame of theirs is exact."""
    share = through(phrase.levels(lambda timed: timed.beat.voice.fixed_hz > 0), phrase.frames)
    return hz * (1 - share) + through(phrase.levels(lambda timed: timed.beat.voice.fixed_hz), phrase.frames)
