"""What every core must do, measured on its samples. Scripts are few and short, as a core may be slow."""

from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from listening import cents, syllables, whole
from pytest import approx

import zh2hv


@pytest.fixture(scope="module")
def render(core):
    return cache(lambda body: zh2hv.render("HV#C" + body, core=core))


@pytest.fixture(scope="module")
def say(render):
    """Give the sound of each syllable of a script."""
    return cache(lambda body: syllables(render(body)))


def shifts(sounds, plain):
    return [cents(sound.hz(), other.hz()) for sound, other in zip(sounds, plain, strict=True)]


def test_v5_is_12_db_over_v3(say):
    loud, usual, soft = (say(f"{volume}ma1.")[0].decibels for volume in ("V5", "", "V3"))
    assert loud - soft == approx(12, abs=0.5)
    assert loud - usual == approx(6, abs=0.5)


@pytest.mark.parametrize(
    ("high", "low", "interval"), [("G2", "C2", 700), ("C3", "", 1200), ("", "C1", 1200), ("K5", "K1", 1200)]
)
def test_notes_and_voices_set_the_pitch(say, high, low, interval):
    assert shifts(say(f"{high}ma1."), say(f"{low}ma1.")) == approx([interval], abs=30)


def test_the_robot_is_flat_at_80_hz(say):
    for sound in say("K14G3ma2'3ma4ma3ma0?"):
        assert sound.pitches(0.3, 0.8) == approx(80, abs=2)


@pytest.mark.parametrize("voice", ["K0", "K1"])
def test_tones_alone(say, voice):
    first, second, third, fourth = say(f"{voice}ma1.ma2.ma3.ma4.")
    assert abs(first.rise) < 60
    assert second.rise > 200
    assert fourth.rise < -300
    assert cents(third.hz(0.4, 0.65), first.hz()) < -500
    assert cents(third.hz(0.85, 0.95), third.hz(0.4, 0.65)) > 100


@pytest.mark.parametrize("voice", ["K0", "K1"])
def test_tones_inside_a_sentence(say, voice):
    # 他明年买绿猫来养
    _, ming2, nian2, mai3, lv4, mao1, lai2, _ = say(f"{voice}ta1ming2nian2mai3lv4mao1lai2yang3.")
    assert min(ming2.rise, nian2.rise, lai2.rise) > 150
    assert lv4.rise < -200
    assert abs(mao1.rise) < 100
    assert cents(mai3.hz(), min(sound.hz() for sound in (ming2, nian2, lv4, mao1, lai2))) < -200
    assert mai3.rise < 0  # The half third does not come back up.


def test_a_neutral_tone_is_short_and_follows_the_tone_before(say):
    _, after_third, _, after_fourth, _, full = say("ma3ma0.ma4ma0.ma4ma1.")
    assert cents(after_third.hz(), after_fourth.hz()) > 150
    assert after_fourth.seconds < 0.9 * full.seconds


PLAIN = "ma1ma1ma1ma1."


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("ma1'ma1'ma1/ma1.", [0, 200, 400, 0]),
        ("ma1_2ma1ma1&ma1.", [0, -400, -400, 0]),
        ("W1ma1'3ma1W5/'ma1/ma1.", [0, 100, 1000, 0]),
        ("@" + PLAIN, [0, 200, 200, 0]),
        ("!" + PLAIN, [0, -200, -200, 0]),
        (";" + PLAIN, [0, 200, 200, 200]),
        (":" + PLAIN, [0, -200, -200, -200]),
        ("W4;" + PLAIN, [0, 400, 400, 400]),
    ],
)
def test_accents_contours_and_w_move_the_pitch(say, body, expected):
    assert shifts(say(body), say(PLAIN)) == approx(expected, abs=50)


def test_gliding_accents_replace_the_tone(say):
    rising, falling = say("^3ma4.$3ma2.")
    assert rising.rise > 150
    assert falling.rise < -150


def test_the_random_contour_moves_the_pitch(say):
    assert np.abs(shifts(say("+" + PLAIN), say(PLAIN))).max() > 100


def test_volume_accents(say):
    pairs = zip(say("ma1<2ma1=ma1>2ma1."), say(PLAIN), strict=True)
    changes = [sound.part(0.55, 0.85).decibels - plain.part(0.55, 0.85).decibels for sound, plain in pairs]
    assert changes == approx([0, 6, 0, -6], abs=1)


def test_a_question_rises_and_a_star_falls_whatever_the_tone(say):
    question, strong, star = say("ma4?ma4?99ma2*")
    assert 200 < question.rise < strong.rise - 150
    assert star.rise < -150


@pytest.mark.parametrize("speed", [17, 83])
def test_speed_scales_the_length(render, speed):
    ratio = whole(render(f"S{speed}{PLAIN}")).sounding_seconds / whole(render(PLAIN)).sounding_seconds
    assert ratio == approx(1 + (50 - speed) / 66, abs=0.05)


def test_l1_makes_lengths_equal(render):
    def gap(control):
        long, short = (whole(render(f"{control}{text * 3}.")).sounding_seconds for text in ("liang2", "a0"))
        return long - short

    assert gap("L0") > 0.15
    assert gap("L1") == approx(0, abs=0.04)


def test_long_marks_hold_the_sound_level_or_wavering(render, say):
    added = whole(render("ma1-----.")).sounding_seconds - whole(render("ma1.")).sounding_seconds
    assert added == approx(0.5, abs=0.06)
    level, wavering = (say(f"ma1{mark * 5}.")[0] for mark in "-~")
    assert level.part(0.5, 0.7).decibels > say("ma1.")[0].vowel.decibels - 6
    assert np.ptp(cents(level.pitches(), 1)) < 40
    assert np.ptp(cents(wavering.pitches(), 1)) > 100


def test_pauses_are_silent(render):
    audio = render("V5ni2hao3 shi4,ta1. ma0?hao3.")
    timed = audio.timings["syllables"]
    pauses = [(one["end"], other["start"]) for one, other in pairwise(timed[1:])]
    for start, end in [*pauses, (timed[-1]["end"], audio.duration)]:
        assert whole(audio).between(start + 0.03, end - 0.02).decibels < -60


@pytest.mark.parametrize(
    "body",
    ["V1ma1V5a1K1yi2K5wo3K14ma4K0'9a1G3_9a1,S99a1,a1", "K1V5<99a1-<99a1>99a4 a2~~?99"],
    ids=["sudden changes", "too loud"],
)
def test_no_clicks_and_no_clipping(render, body):
    sound = whole(render(body))
    assert sound.clicks() == []
    assert np.abs(sound.samples).max() < 1
    assert np.abs(sound.samples[[0, -1]]).max() < 1e-3
