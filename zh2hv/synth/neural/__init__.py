"""The neural core: Kokoro-82M, made to follow the score."""

from collections.abc import Iterator

import numpy as np
import soxr

from zh2hv.synth.effects import with_character
from zh2hv.synth.neural import timing
from zh2hv.synth.neural.holding import hold_frame, with_hold, without_holds
from zh2hv.synth.neural.model import RATE, STEP_SECONDS, Model
from zh2hv.synth.neural.symbols import spell
from zh2hv.synth.neural.voicing import as_robot, held_to_pitch
from zh2hv.synth.score.curve import smoothed
from zh2hv.synth.score.marks import Delivery
from zh2hv.synth.score.phrase import FRAME_SECONDS, Floats, Phrase, TimedSyllable
from zh2hv.synth.syllables import VOICED_INITIALS, sounds_of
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
            samples[first * _HOP : last * _HOP] += self._sound_run(run, phrase, first, last)
        return samples * phrase.amplitudes(_HOP)

    def _sound_run(self, run: list[TimedSyllable], phrase: Phrase, first: int, last: int) -> Floats:
        voice = run[0].voice
        places = np.arange(first * _HOP, last * _HOP) / _HOP - 0.5
        hz, voiced = (
            np.interp(places, np.arange(phrase.frames), c)
            for c in (phrase.pitch, _voiced(run, phrase.frames))
        )
        samples = self._speak(
            *without_holds(run, phrase.pitch), first, last - sum(syllable.held for syllable in run)
        )
        for syllable in run:
            if syllable.held:
                at = (hold_frame(syllable) - first) * _HOP
                samples = with_hold(samples, at, hz[at : at + syllable.held * _HOP], RATE)
        if voice.fixed_hz:
            samples = as_robot(samples, voice.fixed_hz, voiced, RATE)
        else:
            samples = held_to_pitch(samples, hz, voiced, RATE)
        samples = with_character(samples, RATE, voice, (phrase.start + first) * FRAME_SECONDS)
        return _faded(_levelled(samples, run, first))

    def _speak(self, run: list[TimedSyllable], pitch: Floats, first: int, last: int) -> Floats:
        """Return the model's samples for the frames from `first` to `last`."""
        voice = run[0].voice
        # Speech that is made slower and lower, and then played faster, comes from a smaller speaker.
        size = voice.formants / next(own.formants for own in VOICES if own.speaker == voice.speaker)
        steps_per_frame = size * FRAME_SECONDS / STEP_SECONDS
        symbols, spellings = spell([syllable.text for syllable in run])
        plan = timing.retimed(self._model.plan(symbols, voice.speaker), run, spellings, steps_per_frame)
        frames = run[0].start + ((np.arange(len(plan.pitch)) + 0.5) / 2 - timing.LEAD_IN) / steps_per_frame
        hz = np.interp(frames.clip(run[0].start, run[-1].end) - 0.5, np.arange(len(pitch)), pitch) / size
        is_heard = (frames > run[0].start - 2 * _FADE_FRAMES) & (frames < run[-1].end + 2 * _FADE_FRAMES)
        samples = self._model.speak(symbols, voice.speaker, plan._replace(pitch=hz * is_heard))
        samples = samples if size == 1 else soxr.resample(samples, RATE * size, RATE)
        skipped = round((timing.LEAD_IN / steps_per_frame + first - run[0].start) * _HOP)
        return samples[skipped : skipped + (last - first) * _HOP]


def _runs(syllables: list[TimedSyllable]) -> Iterator[list[TimedSyllable]]:
    """Group the syllables that one voice says with no silence."""
    start = 0
    for end, (syllable, following) in enumerate(zip(syllables, [*syllables[1:], None], strict=False), 1):
        if following is None or (following.start, following.voice) != (syllable.end, syllable.voice):
            yield syllables[start:end]
            start = end


def _voiced(run: list[TimedSyllable], frames: int) -> Floats:
    """Return 1 for the frames that must carry the pitch, and 0 for the consonants that have none."""
    voiced = np.zeros(frames)
    for syllable in run:
        is_voiced = sounds_of(syllable.text).initial in ("", *VOICED_INITIALS)
        voiced[syllable.start if is_voiced else syllable.rhyme + 2 : syllable.end] = 1
    return smoothed(voiced, 2)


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
