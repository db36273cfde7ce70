"""The built-in core says every syllable, in every voice."""

import numpy as np
import pytest
from listening import cents, syllables
from pytest import approx

import zh2hv
from zh2hv.hvscript.syllables import ERHUA, SYLLABLES
from zh2hv.synth.voices import VOICES

BANDS = np.geomspace(200, 9000, 17)


def say(body):
    return syllables(zh2hv.render("HV#C" + body, core="builtin"))


def spectrogram(sound):
    """Return dB by time and band, with what is too faint to hear levelled."""
    levels = np.array([sound.part(start, start + 0.2).spectrum(BANDS) for start in np.arange(9) / 10])
    return (levels - levels.max()).clip(-50).ravel()


def alike(sounds, decibels):
    """Return the pairs of names whose spectrograms differ by less than so much, as a root mean square."""
    names = list(sounds)
    pictures = np.array([spectrogram(sound) for sound in sounds.values()])
    return [
        (names[index], names[other])
        for index, picture in enumerate(pictures)
        for other in np.flatnonzero(((pictures[:index] - picture) ** 2).mean(axis=1) < decibels**2)
    ]


@pytest.fixture(scope="module")
def every_syllable():
    # L1 leaves no difference of length to tell syllables apart by.
    names = sorted(SYLLABLES | {base + "r" for base in ERHUA})
    return dict(zip(names, say("K1L1" + "".join(f"{name}1," for name in names)), strict=True))


def test_every_syllable_is_audible(every_syllable):
    assert len(every_syllable) == 410 + 237
    assert [name for name, sound in every_syllable.items() if sound.decibels < -42] == []


def test_every_syllable_is_distinct(every_syllable):
    assert alike(every_syllable, decibels=0.5) == []


@pytest.fixture(scope="module")
def every_voice():
    return {number: say(f"K{number}xia1--.")[0] for number in range(len(VOICES))}


def test_sixteen_voices_speak_about_as_loudly(every_voice):
    levels = [sound.decibels for sound in every_voice.values()]
    assert len(levels) == 16
    assert min(levels) > -38
    assert np.ptp(levels) < 12


def test_the_voices_differ(every_voice):
    assert alike(every_voice, decibels=1.5) == []


@pytest.mark.parametrize(
    ("base", "shifts"),
    [
        (0, {2: 0, 4: 1200, 6: 100, 8: -1200, 9: 0, 10: 0, 11: 200, 12: 0, 13: 0, 15: 1200}),
        (1, {3: 300, 5: 1200, 7: 300}),
    ],
    ids=["men", "women"],
)
def test_voices_have_the_pitch_shifts_of_table_16(every_voice, base, shifts):
    found = {number: cents(every_voice[number].hz(0.4, 0.9), every_voice[base].hz()) for number in shifts}
    assert found == approx(shifts, abs=60)


def test_the_man_is_lower_than_the_woman(every_voice):
    assert 90 < every_voice[0].hz() < 175 < every_voice[1].hz() < 320


@pytest.mark.parametrize("syllable", ["a1", "ye1", "e1"])
def test_the_mans_formants_are_lower_even_on_the_same_pitch(syllable):
    edges = 400 * 2 ** (np.arange(41) / 12)
    # Low notes put the harmonics close together.
    man, woman = (sound.vowel for sound in say(f"K0D#1{syllable}----.K1C1_3{syllable}----."))
    man, woman = (np.convolve(sound.spectrum(edges), np.hanning(5), "valid") for sound in (man, woman))
    fits = {up: np.std(man[6:-6] - np.roll(woman, -up)[6:-6]) for up in range(-6, 7)}
    assert 1 <= min(fits, key=fits.get) <= 5  # Semitones.
