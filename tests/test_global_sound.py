"""HV#G and HV#J as sound, measured on the samples."""

import numpy as np
import pytest

import zh2hv
from zh2hv.hvscript.kana import RECOMMENDED
from zh2hv.synth.morae import nearest_syllable
from zh2hv.synth.score.estimate import estimated_seconds

MORAE = [kana for kana in RECOMMENDED.values() if kana != "っ"]


def pieces(script, core="builtin"):
    audio = zh2hv.render(script, core=core, rate=24000)
    times = audio.timings["syllables"]
    return [audio.samples[round(time["start"] * 24000) : round(time["end"] * 24000)] for time in times]


def hz(samples):
    """The shortest period that repeats nearly as well as the best."""
    likeness = np.correlate(samples, samples, "full")[len(samples) - 1 :][40:400]
    peaks = (likeness[1:-1] > likeness[:-2]) & (likeness[1:-1] >= likeness[2:])
    return 24000 / (41 + np.flatnonzero(peaks & (likeness[1:-1] > 0.9 * likeness.max()))[0])


def test_every_mora_sounds():
    assert all(piece.std() > 0.005 for piece in pieces("HV#J" + "、".join(MORAE)))


@pytest.mark.neural
def test_the_neural_core_spells_every_mora():
    from zh2hv.synth.neural.symbols import spell

    assert all(spelling.rhyme for spelling in spell([nearest_syllable(mora) for mora in MORAE])[1])


def test_both_dialects_sound_alike_and_timings_give_their_own_syllables():
    roman, kana = zh2hv.render("HV#GK1S40cho'xtuto-?"), zh2hv.render("HV#JＫ１Ｓ４０ちょ’っとー？")
    assert np.array_equal(roman.samples, kana.samples)
    assert [time["syllable"] for time in roman.timings["syllables"]] == ["cho", "xtu", "to"]
    assert [time["syllable"] for time in kana.timings["syllables"]] == ["ちょ", "っ", "と"]


def test_morae_are_equal_under_l1_and_a_long_mark_is_one(core):
    assert [len(piece) for piece in pieces("HV#GL1asyaxtukannmo-.", core)] == [3000] * 5 + [6000]
    assert len({len(piece) for piece in pieces("HV#Gasyama", core)}) == 3


def test_a_small_tsu_is_silence(core):
    before, gap, _ = pieces("HV#Gaxtuta.", core)
    assert gap[600:-600].std() < before.std() / 100


def test_there_are_no_tones(core):
    heard = [hz(half) for piece in pieces("HV#GS0ma-mi-mo-ma-.", core) for half in np.array_split(piece, 2)]
    assert heard == pytest.approx([120] * 8, rel=0.03)


def test_accents_move_the_pitch_and_add_up(core):
    heard = np.array([hz(piece[1500:]) for piece in pieces("HV#GS0ma'ma'ma_3ma/ma.", core)])
    assert 12 * np.log2(heard / heard[0]) == pytest.approx([0, 2, 4, -2, 0], abs=0.5)


@pytest.mark.parametrize(("voice", "expected"), [("K0", 120), ("K1", 205), ("K4", 307), ("K14", 80)])
def test_the_voices_are_table_18s(core, voice, expected):
    assert hz(pieces(f"HV#G{voice}a--.", core)[0]) == pytest.approx(expected, rel=0.03)


def test_an_undefined_voice_is_refused_in_full_width_too():
    with pytest.raises(zh2hv.InputError, match="line 1, column 5"):
        zh2hv.render("HV#JＸ１あ")


@pytest.mark.parametrize("script", ["HV#GS20kyo-wa,hierune.", "HV#JＳ２０［あああ］きょーわ、ひえるね。"])
def test_the_length_is_estimated_before_parsing(script):
    assert estimated_seconds(script) == pytest.approx(zh2hv.render(script).duration, rel=0.15)
