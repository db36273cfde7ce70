"""The neural core: Kokoro-82M, made to follow the score."""

from collections.abc import Iterator

import numpy as np
import soxr

from zh2hv.synth.effects import with_character
from zh2hv.synth.neural import timing
from zh2hv.synth.neural.model import RATE, STEP_SECONDS, Model
from zh2hv.synth.neural.symbols import spell
from zh2hv.synth.score.marks import Delivery
from zh2hv.synth.score.phrase import FRAME_SECONDS, Floats, Phrase, TimedSyllable
from zh2hv.synth.voices import VOICES, Voice

_HOP = round(RATE * FRAME_SECONDS)
_FADE_FRAMES = 3  # To either side of a run's edge.
_LEVEL, _PEAK = 0.11, 0.8
_EVENNESS = 0.6  # The share of a syllable's difference from the others that is taken away.


class NeuralCore:
    rate = RATE

    def __init__(self, model_dir: str | None = None) -> None:
        self._model = Model(model_dir)

    def deliver(self, texts: list[str], voice: Voice) -> list[Delivery]:
        symbols, spellings = spell(texts)
        return list(timing.natural_delivery(spellings, self._model.plan(symbols, voice.speaker)))

    def sound(self, phrase: Phrase) -> Floats:
        """Each run is spoken alone and cut to its place, so that the pauses are the script's and silent."""
        samples = np.zeros(phrase.frames * _HOP, np.float32)
        for run in _runs(phrase.syllables):
            first, last = max(run[0].start - _FADE_FRAMES, 0), min(run[-1].end + _FADE_FRAMES, phrase.frames)
            samples[first * _HOP : last * _HOP] += _faded(self._speak(run, phrase, first, last))
        return samples * phrase.amplitudes(_HOP)

    def _speak(self, run: list[TimedSyllable], phrase: Phrase, first: int, last: int) -> Floats:
        voice = run[0].voice
        # Speech that is made slower and lower, and then played faster, comes from a smaller speaker.
        size = voice.formants / next(own.formants for own in VOICES if own.speaker == voice.speaker)
        steps_per_frame = size * FRAME_SECONDS / STEP_SECONDS
        symbols, spellings = spell([syllable.text for syllable in run])
        plan = timing.retimed(self._model.plan(symbols, voice.speaker), run, spellings, steps_per_frame)
        steps = (np.arange(len(plan.pitch)) + 0.5) / 2 - timing.LEAD_IN
        frames = run[0].start + steps / steps_per_frame
        pitch = (
            np.interp(frames.clip(run[0].start, run[-1].end) - 0.5, np.arange(phrase.frames), phrase.pitch)
            / size
        )
        is_heard = (frames > run[0].start - 2 * _FADE_FRAMES) & (frames < run[-1].end + 2 * _FADE_FRAMES)
        samples = self._model.speak(symbols, voice.speaker, plan._replace(pitch=pitch * is_heard))
        samples = samples if size == 1 else soxr.resample(samples, RATE * size, RATE)
        skipped = round((timing.LEAD_IN / steps_per_frame + first - run[0].start) * _HOP)
        samples = samples[skipped : skipped + (last - first) * _HOP]
        samples = with_character(samples, RATE, voice, (phrase.start + first) * FRAME_SECONDS)
        return _levelled(samples, run, first)


def _runs(syllables: list[TimedSyllable]) -> Iterator[list[TimedSyllable]]:
    """Group the syllables that one voice says with no silence."""
    start = 0
    for end, (syllable, following) in enumerate(zip(syllables, [*syllables[1:], None], strict=True), 1):
        if following is None or (following.start, following.voice) != (syllable.end, syllable.voice):
            yield syllables[start:end]
            start = end


def _levelled(samples: Floats, run: list[TimedSyllable], first: int) -> Floats:
    """Even out the syllables. The model's speakers differ by 7 dB, and some trail off by 20."""
    rhymes = [samples[(syllable.rhyme - first) * _HOP : (syllable.end - first) * _HOP] for syllable in run]
    sizes = np.array([max(float(rhyme.std()), 1e-3) for rhyme in rhymes])
    usual = np.exp(np.log(sizes).mean())
    gains = _LEVEL / usual * (usual / sizes) ** _EVENNESS
    gains = np.minimum(gains, [_PEAK / max(float(np.abs(rhyme).max()), 1e-3) for rhyme in rhymes])
    edges = [(frame - first) * _HOP for s in run for frame in (s.rhyme, max(s.end - _FADE_FRAMES, s.rhyme))]
    return np.asarray(samples * np.interp(np.arange(len(samples)), edges, np.repeat(gains, 2)), np.float32)


def _faded(samples: Floats) -> Floats:
    ramp = np.sin(np.linspace(0, np.pi / 2, min(2 * _FADE_FRAMES * _HOP, len(samples) // 2))) ** 2
    samples[: len(ramp)] *= ramp
    samples[-len(ramp) :] *= ramp[::-1]
    return samples
