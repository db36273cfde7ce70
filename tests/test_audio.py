"""Samples on their way to a file: resampling, limiting, encoding and timings."""

import io
from itertools import pairwise

import numpy as np
import pytest
import soundfile

from zh2hv import InputError
from zh2hv.audio.encode import encode
from zh2hv.audio.formats import FORMATS, WAV
from zh2hv.audio.limit import CEILING, limit
from zh2hv.audio.resample import resample
from zh2hv.audio.timings import formatter_for

RATE = 24000
WITH_ANY_RATE = [extension for extension, known in FORMATS.items() if not known.fixed_rate]


def tone(hz, size=0.5, rate=RATE):
    return (size * np.sin(2 * np.pi * hz * np.arange(rate) / rate)).astype(np.float32)


def in_blocks(samples):
    return [samples[start:end] for start, end in pairwise([0, 1, 1, 300, 9001, 9100, len(samples)])]


def encoded(blocks, extension):
    file = io.BytesIO()
    encode(blocks, sum(map(len, blocks)), RATE, FORMATS[extension], file)
    return file.getvalue()


@pytest.mark.parametrize("rate", [8000, 11025, 44100, 192000])
def test_resampling_keeps_length_pitch_and_phase_across_blocks(rate):
    samples = np.concatenate(list(resample(in_blocks(tone(440)), RATE, rate)))
    assert len(samples) == rate
    middle = slice(rate // 20, -rate // 20)
    assert np.abs(samples - tone(440, rate=rate))[middle].max() < 1e-3


def test_resampling_does_not_alias():
    samples = np.concatenate(list(resample([tone(5000)], RATE, 8000)))
    assert np.abs(samples[400:-400]).max() < 1e-3


def test_the_limiter_leaves_quiet_sound_alone():
    assert np.array_equal(np.concatenate(list(limit(in_blocks(tone(100)), RATE))), tone(100))


def test_the_limiter_turns_a_peak_down_without_bending_the_wave():
    loud = tone(100, 3) * np.hanning(RATE).astype(np.float32)
    limited = np.concatenate(list(limit(in_blocks(loud), RATE)))
    assert np.abs(limited).max() == pytest.approx(CEILING, abs=1e-4)
    power = np.abs(np.fft.rfft(limited)) ** 2
    assert power[150:].sum() < 1e-5 * power.sum()


@pytest.mark.parametrize("extension", WITH_ANY_RATE)
def test_each_format_reads_back_and_has_the_same_bytes_however_it_is_cut(extension):
    data = encoded([tone(440)], extension)
    assert data == encoded(in_blocks(tone(440)), extension)
    samples, rate = soundfile.read(io.BytesIO(data))
    assert (rate, len(samples)) == (RATE, RATE)
    allowed = {".wav": 2e-5, ".flac": 2e-5, ".opus": 0.05}  # Opus comes back about a sample early.
    assert np.std(samples - tone(440)) < allowed.get(extension, 0.02)


@pytest.mark.parametrize("extension", WITH_ANY_RATE)
def test_no_sound_is_still_a_valid_file(extension):
    assert soundfile.info(io.BytesIO(encoded([], extension))).samplerate == RATE


def test_a_wav_too_long_for_its_header_is_refused_at_once():
    with pytest.raises(OSError, match="write FLAC"):
        encode([], 25 * 3600 * RATE, RATE, WAV, io.BytesIO())


def test_srt_counts_hours_and_carries_its_rounding():
    timings = {"syllables": [{"syllable": "ni3", "start": 59.9999, "end": 3661.5}], "events": []}
    assert formatter_for("a.SRT")(timings) == "1\n00:01:00,000 --> 01:01:01,500\nni3\n\n"
    with pytest.raises(InputError, match="must end in"):
        formatter_for("a.txt")
