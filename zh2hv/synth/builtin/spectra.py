"""A phrase's syllables to a spectrum for each frame."""

from typing import NamedTuple

import numpy as np

from zh2hv.synth.builtin.bands import BAND_HZ
from zh2hv.synth.builtin.inputs import context, final_unit, initial_unit
from zh2hv.synth.builtin.network import Network
from zh2hv.synth.score.phrase import Floats, Phrase, TimedSyllable
from zh2hv.synth.syllables import VOICED_INITIALS, Sounds, sounds_of

# Finals that the recordings lack: the final that holds them, and the stretch of it to use.
_BORROWED = {"io": ("iou", 0.0, 0.55), "ng": ("eng", 0.7, 1.0)}
_BORROWED |= {"ê": ("ei", 0.0, 0.4), "ô": ("ou", 0.0, 0.45)}  # For Japanese.
_ERHUA = "er"
_HELD_AT = 0.42  # How far into a final its main vowel is, which a long mark holds.
_FADE_FRAMES = 4
_SILENT = -14.0


class Spectra(NamedTuple):
    envelope: Floats  # Log amplitude, by frame and band.
    voicing: Floats  # From 0, noise, to 1.


def spectra(phrase: Phrase, network: Network) -> Spectra:
    envelope = np.full((phrase.frames, len(BAND_HZ)), _SILENT, dtype=np.float32)
    voicing = np.zeros(phrase.frames, dtype=np.float32)
    for run in _runs(phrase.syllables):
        span = slice(run[0].start, run[-1].end)
        envelope[span], voicing[span] = _run_spectra(run, network)
    return Spectra(envelope, voicing)


def _runs(syllables: list[TimedSyllable]) -> list[list[TimedSyllable]]:
    """Group the syllables that follow each other with no silence."""
    runs: list[list[TimedSyllable]] = []
    for syllable in syllables:
        if runs and runs[-1][-1].end == syllable.start:
            runs[-1].append(syllable)
        else:
            runs.append([syllable])
    return runs


def _run_spectra(run: list[TimedSyllable], network: Network) -> Spectra:
    sounds = [None, *(sounds_of(syllable.text) for syllable in run), None]
    encoded, least_voicing, most_voicing = [], [], []
    for syllable, before, after in zip(run, sounds, sounds[2:], strict=False):
        own = sounds_of(syllable.text)
        if frames := syllable.rhyme - syllable.start:
            encoded.append(_initial(network, before, own, after, frames))
            voiced = own.initial in VOICED_INITIALS
            least_voicing.append(np.full(frames, 0.8 * voiced))
            most_voicing.append(np.ones(frames) if voiced else np.linspace(1, -4, frames).clip(0))
        encoded.append(_final(network, before, own, after, _progress(syllable)))
        frames = syllable.end - syllable.rhyme
        # The recordings' low tones creak, which counts as unvoiced. Ours must carry a pitch.
        least_voicing.append(np.minimum(np.arange(1, frames + 1) / 3, 1))
        most_voicing.append(np.ones(frames))
    predicted = network.predict(np.concatenate(encoded))
    envelope = _smoothed(predicted[:, :-1])
    envelope[-_FADE_FRAMES:] += np.log(np.linspace(0.8, 0.1, _FADE_FRAMES))[-len(envelope) :, None]
    voicing = 1 / (1 + np.exp(-predicted[:, -1]))
    return Spectra(envelope, voicing.clip(np.concatenate(least_voicing), np.concatenate(most_voicing)))


def _progress(syllable: TimedSyllable) -> Floats:
    """Return how far through its final each frame of a rhyme is, from 0 to 1."""
    frames = syllable.end - syllable.rhyme
    hold = _HELD_AT * (frames - syllable.held)
    corners = [0, hold, hold + syllable.held, frames]
    return np.asarray(np.interp(np.arange(frames) + 0.5, corners, [0, _HELD_AT, _HELD_AT, 1]))


def _initial(
    network: Network, before: Sounds | None, own: Sounds, after: Sounds | None, frames: int
) -> Floats:
    unit = initial_unit(own.initial)
    positions = network.positions(unit, before is None, (np.arange(frames) + 0.5) / frames)
    return network.encode(context(_as_heard(before), own, after), unit, positions)


def _final(
    network: Network, before: Sounds | None, own: Sounds, after: Sounds | None, progress: Floats
) -> Floats:
    def encode(sounds: Sounds, first: float, last: float) -> Floats:
        unit = final_unit(sounds.final)
        positions = network.positions(unit, after is None, first + (last - first) * progress)
        return network.encode(context(_as_heard(before), sounds, after), unit, positions)

    final, first, last = _BORROWED.get(own.final, (own.final, 0.0, 1.0))
    if not own.erhua:
        return encode(own._replace(final=final), first, last)
    # The r takes over from the main vowel, before a closing i or n is reached.
    curl = np.interp(progress, [0.3, 0.7], [0, 1]).astype(np.float32)[:, None]
    return encode(own, 0, 0.8) * (1 - curl) + encode(own._replace(initial="", final=_ERHUA), 0.2, 1) * curl


def _as_heard(before: Sounds | None) -> Sounds | None:
    return before._replace(final=_ERHUA) if before and before.erhua else before


def _smoothed(envelope: Floats) -> Floats:
    padded = np.pad(envelope, ((1, 1), (0, 0)), mode="edge")
    return 0.6 * envelope + 0.2 * (padded[:-2] + padded[2:])
