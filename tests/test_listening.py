"""The measures that judge the sound are right about sounds whose answers are known."""

import numpy as np
import pytest
from listening import Sound, cents

RATE = 24_000


def buzz(hz):
    phase = 2 * np.pi * np.cumsum(np.broadcast_to(hz, RATE // 2)) / RATE
    return 0.1 * sum(np.sin(n * phase) / n for n in range(1, 9)) * np.hanning(RATE // 2) ** 0.5


@pytest.mark.parametrize("hz", [60, 80, 205, 517])
def test_pitch(hz):
    assert cents(Sound(buzz(hz), RATE).hz(), hz) == pytest.approx(0, abs=3)


def test_rise():
    assert Sound(buzz(np.geomspace(100, 200, RATE // 2)), RATE).rise == pytest.approx(0.45 * 1200, abs=30)


def test_noise_and_silence_have_no_pitch():
    for samples in (np.random.default_rng(0).normal(size=RATE // 4), np.zeros(RATE // 4)):
        assert np.isnan(Sound(samples, RATE).pitch_track).all()


def test_a_step_is_a_click():
    samples = buzz(120)
    assert Sound(samples, RATE).clicks() == []
    samples[RATE // 4 :] += 0.05 * np.linspace(1, 0, RATE // 4)
    assert Sound(samples, RATE).clicks()[0] == pytest.approx(0.25, abs=0.005)
