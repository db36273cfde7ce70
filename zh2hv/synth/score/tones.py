"""The pitch of the lexical tones, which sinks as a phrase goes on."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from zh2hv import tables
from zh2hv.synth.score.curve import Point
from zh2hv.synth.score.timing import PlacedSyllable, TimedPhrase

Shape = list[tuple[float, float]]  # Places from 0 to 1, and semitones.

_DECLINATION = 2.5  # Semitones that a high tone loses in a long phrase.
_SINKING = 0.14  # The share of what is left of that which each syllable takes.
_KEPT_OVER_SPACE = 0.5
_HIGH = 4
_SPARED = 0.06  # The bottom of a voice hardly moves: each semitone below _HIGH is spared this share.
_GLIDE = 0.15  # The share of a syllable with no initial that goes to reaching its tone.


def tone_points(phrase: TimedPhrase) -> Iterator[Point]:
    """Yield semitones above the middle of the voice. Initials are left for the way from tone to tone."""
    syllables = phrase.syllables
    if syllables[0].marked.mora:
        return
    tones = [0, *(syllable.marked.sounds.tone for syllable in syllables), None]
    for index, (syllable, sunk) in enumerate(zip(syllables, _declination(syllables), strict=True)):
        shape = _shapes()[_shape_name(syllable, tones[index], tones[index + 2])]
        is_inflected = syllable is syllables[-1] and phrase.ending.inflects
        if is_inflected or any(beat.pitch.mark.symbol for beat in syllable.marked.beats):
            shape = _levelled(shape)
        timed, lift = syllable.timed, syllable.marked.lift
        start = timed.rhyme if timed.rhyme > timed.start else timed.start + _glide(syllable)
        for place, height in shape:
            yield start + place * (timed.end - start), height + lift - sunk * (1 - _SPARED * (_HIGH - height))


def usual_heights(tones: list[int]) -> list[float]:
    """Return the mean height of each tone in a run of syllables, declination included."""
    names = [str(tone) if tone else f"0 after {before}" for before, tone in pairwise([0, *tones])]
    sunk = (_DECLINATION * (1 - (1 - _SINKING) ** index) for index in range(len(tones)))
    return [_levelled(_shapes()[name])[0][1] - loss for name, loss in zip(names, sunk, strict=True)]


def _shape_name(syllable: PlacedSyllable, before: int | None, after: int | None) -> str:
    tone = syllable.marked.sounds.tone
    if tone == 0:
        return f"0 after {before}"
    is_half = (tone == 3 and after not in (3, None)) or (tone == 4 and not syllable.before_pause)
    return f"half {tone}" if is_half else str(tone)


def _levelled(shape: Shape) -> Shape:
    """Keep only a tone's mean height, so that a mark that raises any syllable is heard to raise it."""
    mean = sum((end - start) * (first + last) / 2 for (start, first), (end, last) in pairwise(shape))
    return [(0, mean), (1, mean)]


def _glide(syllable: PlacedSyllable) -> float:
    return _GLIDE * (syllable.beats[0].end - syllable.timed.start)


def _declination(syllables: list[PlacedSyllable]) -> Iterator[float]:
    sunk = 0.0
    for syllable in syllables:
        if syllable.marked.retuned:
            sunk = 0  # Or a melody would go flat.
        yield sunk
        sunk += (_DECLINATION - sunk) * _SINKING
        if syllable.before_pause:
            sunk *= _KEPT_OVER_SPACE


@cache
def _shapes() -> dict[str, Shape]:
    return {
        name: [(float(place), float(height)) for place, height in (p.split(":") for p in points.split())]
        for name, points in tables.mapping("rules/tones.tsv").items()
    }
