"""A core's own timing and melody, which take the place of the tables' before the script's controls apply."""

from collections.abc import Callable
from itertools import groupby

import numpy as np

from zh2hv.synth.score.marks import Delivery, MarkedPhrase, Syllable
from zh2hv.synth.score.tones import usual_heights
from zh2hv.synth.voices import Voice

Deliver = Callable[[list[str], Voice], list[Delivery]]

# The melody is what a core's pitch has beyond the tones. Spread over neighbours, it cannot change a tone.
_SPREAD = np.array([1, 2, 3, 2, 1])
_WIDEST_LIFT = 1.5  # Semitones.


def with_delivery(phrase: MarkedPhrase, deliver: Deliver) -> MarkedPhrase:
    """Fill in, in place, each run of Mandarin syllables that one voice says with no silence."""
    for voice, steps in groupby(
        phrase.steps,
        lambda step: step.beats[0].voice if isinstance(step, Syllable) and not step.mora else None,
    ):
        if voice is not None:
            run = [step for step in steps if isinstance(step, Syllable)]
            deliveries = deliver([syllable.text for syllable in run], voice)
            for syllable, delivery, lift in zip(run, deliveries, _lifts(run, deliveries), strict=True):
                syllable.delivery, syllable.lift = delivery, lift
    return phrase


def _lifts(run: list[Syllable], deliveries: list[Delivery]) -> list[float]:
    hz = np.array([delivery.hz for delivery in deliveries])
    is_sung = any(syllable.retuned for syllable in run[1:])
    if is_sung or np.count_nonzero(hz) < len(_SPREAD):
        return [0.0] * len(run)
    beyond = 12 * np.log2(np.maximum(hz, 1)) - usual_heights([syllable.sounds.tone for syllable in run])
    beyond = np.where(hz > 0, beyond - beyond[hz > 0].mean(), 0)
    return list(np.convolve(beyond, _SPREAD / _SPREAD.sum(), "same").clip(-_WIDEST_LIFT, _WIDEST_LIFT))
