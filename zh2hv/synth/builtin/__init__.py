"""The core that comes with zh2hv: a source-filter voice, fitted on recordings."""

from itertools import groupby

import numpy as np

from zh2hv.synth.builtin import timbre
from zh2hv.synth.builtin.bands import HOP, RATE
from zh2hv.synth.builtin.network import load_network
from zh2hv.synth.builtin.spectra import spectra
from zh2hv.synth.builtin.vocoder import vocode
from zh2hv.synth.score.phrase import FRAME_SECONDS, Floats, Phrase

_LEVEL = 1.3


class BuiltinCore:
    rate = RATE

    def sound(self, phrase: Phrase) -> Floats:
        if not phrase.syllables:
            return np.zeros(phrase.frames * HOP, dtype=np.float32)
        envelope, voicing = spectra(phrase, load_network())
        log_amplitudes = np.empty((phrase.frames, len(timbre.BIN_HZ)), dtype=np.float32)
        noise_share = np.ones_like(log_amplitudes)
        start = 0
        for voice, syllables in groupby(phrase.syllables, key=lambda syllable: syllable.voice):
            last = list(syllables)[-1]
            span = slice(start, phrase.frames if last is phrase.syllables[-1] else last.end)
            seconds = (phrase.start + np.arange(span.start, span.stop)) * FRAME_SECONDS
            log_amplitudes[span] = timbre.log_amplitudes(envelope[span], voice, seconds)
            noise_share[span] = 1 - voicing[span, None] * (1 - timbre.aperiodicity(voice))
            start = span.stop
        return vocode(log_amplitudes, noise_share, phrase.pitch) * (_LEVEL * phrase.amplitudes(HOP))
