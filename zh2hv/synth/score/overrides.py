"""The marks that overrule written accents: the contour +, and the endings ? and *."""

import random
from collections.abc import Iterator

from zh2hv.synth.score.marks import Accent, Mark, MarkedPhrase, Syllable

_RAISING, _LOWERING = "'^", "_$"
_REACH = 2  # Steps to either side, within which + wanders.


def overrule_accents(phrase: MarkedPhrase) -> MarkedPhrase:
    """Replace, in place, the accents that are written with those that sound."""
    syllables = [step for step in phrase.steps if isinstance(step, Syllable)]
    beats = [beat for syllable in syllables for beat in syllable.beats]
    if phrase.contour == "+":
        seed = "".join(syllable.text for syllable in syllables)
        for beat, symbol in zip(beats, _random_accents(seed), strict=False):
            beat.pitch = Accent(Mark(symbol, 1))
    if beats and phrase.ending.inflects:
        beats[-1].pitch.mark = beats[-1].volume.mark = Mark()
    return phrase


def _random_accents(seed: str) -> Iterator[str]:
    chance = random.Random(seed)
    total = 0
    while True:
        symbols = _RAISING * (total < _REACH) + _LOWERING * (total > -_REACH)
        # Only random() itself is promised to stay the same in every Python.
        symbol = symbols[int(chance.random() * len(symbols))]
        total += 1 if symbol in _RAISING else -1
        yield symbol
