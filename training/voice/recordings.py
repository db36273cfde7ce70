"""The recordings, analysed into spectral envelopes and pitch."""

import io
import tarfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyworld
import soundfile
from scipy.signal import resample_poly

from zh2hv.synth.builtin.bands import BAND_HZ, RATE
from zh2hv.synth.score.phrase import FRAME_SECONDS, Floats

ARCHIVES = ("words-yue-tan.tar", "syllables-chen-wang.tar")  # One speaker each. The first is the voice.
_MARGIN_SECONDS = 0.08
_SPEECH_RANGE_DB = 40


@dataclass
class Recording:
    speaker: int
    name: str  # A word in characters, or a syllable in pinyin.
    envelope: Floats  # Log amplitude, by frame and band.
    pitch: Floats  # In Hz; 0 where unvoiced.


def analyse_all(folder: Path) -> Iterator[Recording]:
    for speaker, archive in enumerate(ARCHIVES):
        with tarfile.open(folder / archive) as members:
            for member in members:
                if file := members.extractfile(member):
                    samples, rate = soundfile.read(io.BytesIO(file.read()), always_2d=True)
                    speech = _trimmed(resample_poly(samples.mean(axis=1), RATE, rate))
                    yield Recording(speaker, Path(member.name).stem, *_analyse(speech))


def _trimmed(samples: Floats) -> Floats:
    """Cut the long silences off, and bring the loudest stretch to one level."""
    window = RATE // 50
    power = np.convolve(samples**2, np.ones(window) / window, "same")
    loud = np.flatnonzero(power > power.max() * 10 ** (-_SPEECH_RANGE_DB / 10))
    margin = int(_MARGIN_SECONDS * RATE)
    return samples[max(loud[0] - margin, 0) : loud[-1] + margin] * 0.2 / np.sqrt(power.max())


def _analyse(samples: Floats) -> tuple[Floats, Floats]:
    rough, times = pyworld.dio(
        samples,
        RATE,
        f0_floor=110,
        f0_ceil=520,
        frame_period=FRAME_SECONDS * 1000,
        allowed_range=0.15,
        speed=4,
    )
    pitch = pyworld.stonemask(samples, rough, times, RATE)
    log_amplitude = 0.5 * np.log(pyworld.cheaptrick(samples, pitch, times, RATE, f0_floor=100) + 1e-10)
    bin_hz = np.linspace(0, RATE / 2, log_amplitude.shape[1])
    # Each band is a triangular average of the bins around it.
    weights = np.stack([np.interp(bin_hz, BAND_HZ, row, right=0) for row in np.eye(len(BAND_HZ))], axis=1)
    return (log_amplitude @ (weights / weights.sum(axis=0))).astype(np.float32), pitch.astype(np.float32)
