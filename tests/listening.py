"""Measures of sound. They know only the samples, and the times at which the syllables are said to be."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

_HOP_SECONDS = 0.005
_LOWEST_HZ, _HIGHEST_HZ = 40, 900
_MOST_APERIODIC = 0.4
_AUDIBLE = 1e-3
_VOWEL = (0.45, 0.85)  # Shares of a syllable that lie after any initial.


def cents(hz, reference):
    return 1200 * np.log2(hz / reference)


@dataclass(frozen=True)
class Sound:
    samples: np.ndarray
    rate: int

    @property
    def seconds(self):
        return len(self.samples) / self.rate

    def between(self, start, end):
        return Sound(self.samples[round(start * self.rate) : round(end * self.rate)], self.rate)

    def part(self, first, last):
        """Return the stretch between two shares of the length."""
        return self.between(first * self.seconds, last * self.seconds)

    @property
    def vowel(self):
        return self.part(*_VOWEL)

    @property
    def decibels(self):
        return 10 * np.log10(np.mean(np.square(self.samples, dtype=float)) + 1e-20)

    @property
    def sounding_seconds(self):
        """The time from the first audible sample to the last."""
        return np.ptp(np.flatnonzero(np.abs(self.samples) > _AUDIBLE)) / self.rate

    @cached_property
    def pitch_track(self):
        """Hz every 5 ms, or NaN where there is no pitch: the YIN method of de Cheveigné and Kawahara."""
        longest = self.rate // _LOWEST_HZ
        padded = np.pad(self.samples.astype(float), longest)
        frames = sliding_window_view(padded, 2 * longest)[:: round(_HOP_SECONDS * self.rate)]
        return np.array([self.rate / _period(frame, self.rate // _HIGHEST_HZ) for frame in frames])

    def pitches(self, first=_VOWEL[0], last=_VOWEL[1]):
        track = self.pitch_track
        found = track[round(first * len(track)) : round(last * len(track))]
        assert np.isfinite(found).mean() >= 0.5, "this stretch has no pitch"
        return found[np.isfinite(found)]

    def hz(self, first=_VOWEL[0], last=_VOWEL[1]):
        return np.median(self.pitches(first, last))

    @property
    def rise(self):
        """Cents from early in a syllable to late in it. Its initial must be short or voiced."""
        return cents(self.hz(0.75, 0.9), self.hz(0.3, 0.45))

    def spectrum(self, edges):
        """Return the power between each two frequencies, in dB."""
        size = 2 ** (2 * len(self.samples)).bit_length()
        power = np.abs(np.fft.rfft(self.samples * np.hanning(len(self.samples)), size)) ** 2
        return 10 * np.log10(np.add.reduceat(power, (edges * size / self.rate).astype(int))[:-1] + 1e-12)

    def clicks(self):
        """Return the times of jumps far sharper than any around them. The burst of a stop is one too."""
        block, reach = self.rate // 500, 10  # 20 ms to either side holds another pulse of the voice.
        jumps = np.abs(np.diff(np.pad(self.samples, block), 2))
        peaks = np.maximum.reduceat(jumps, np.arange(0, len(jumps), block))
        around = np.delete(
            sliding_window_view(np.pad(peaks, reach), 2 * reach + 1), [reach - 1, reach, reach + 1], axis=1
        )
        return list((np.flatnonzero(peaks > 3 * around.max(axis=1) + _AUDIBLE) - 1) * block / self.rate)


def whole(audio):
    return Sound(audio.samples, audio.rate)


def syllables(audio):
    return [whole(audio).between(timed["start"], timed["end"]) for timed in audio.timings["syllables"]]


def _period(frame, shortest):
    """Return the first lag at which the frame nearly repeats, between samples."""
    longest = len(frame) // 2
    first = longest // 2
    window = frame[first : first + longest * 2 // 3]
    later = np.pad(frame[first:], (0, longest))[: len(window) + longest]
    energies = np.cumsum(np.r_[0, later**2])
    energies = energies[len(window) :] - energies[: -len(window)]
    differences = energies[0] + energies - 2 * np.correlate(later, window)
    if energies[0] < len(window) * 1e-10:
        return np.nan
    relative = differences * np.arange(longest + 1) / (np.cumsum(differences).clip(0) + 1e-20)
    best = relative[shortest:-1].min()
    if best > _MOST_APERIODIC:
        return np.nan
    lag = shortest + np.argmax(relative[shortest:-1] < best + 0.1)
    while lag + 1 < longest and relative[lag + 1] < relative[lag]:
        lag += 1
    before, here, after = differences[lag - 1 : lag + 2]
    return lag + np.clip((before - after) / (2 * (before - 2 * here + after) + 1e-20), -1, 1)
