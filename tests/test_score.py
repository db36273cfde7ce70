"""The score follows section 3 of the specification. The tables of tones and lengths are free to be tuned."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import zh2hv
from zh2hv.hvscript.script import parse
from zh2hv.hvscript.syllables import ERHUA, SYLLABLES
from zh2hv.synth.score import score, undefined_voices
from zh2hv.synth.score.lengths import SILENCE
from zh2hv.synth.score.phrase import FRAME_SECONDS
from zh2hv.synth.voices import VOICES, Voice

BEAT = SILENCE / 1000 / FRAME_SECONDS  # Frames in one silence or long mark.
PLAIN = "ma1ma1ma1ma1."


class Scored:
    """A script's phrases joined, with a list entry for each syllable."""

    def __init__(self, body, voices=None):
        phrases = list(score(parse("HV#C" + body), voices))
        placed = [(phrase.start, syllable) for phrase in phrases for syllable in phrase.syllables]
        self.hz = np.concatenate([phrase.pitch for phrase in phrases])
        self.decibels = np.concatenate([phrase.gain for phrase in phrases])
        self.events = [(name, phrase.start + frame) for phrase in phrases for name, frame in phrase.events]
        self.voices = [syllable.voice for _, syllable in placed]
        self.starts = [start + syllable.start for start, syllable in placed]
        self.ends = [start + syllable.end for start, syllable in placed]
        self.lengths = np.subtract(self.ends, self.starts)
        self.pauses = np.subtract(self.starts[1:], self.ends[:-1])

    def _frames(self, share):
        return (self.starts + share * self.lengths).astype(int)

    def pitches(self, share=0.7):
        return 12 * np.log2(self.hz[self._frames(share)])

    def gains(self, share=0.7):
        return self.decibels[self._frames(share)]

    @property
    def rises(self):
        return self.pitches(0.85) - self.pitches(0.45)


def shifts(body, plain=PLAIN, share=0.7):
    return Scored(body).pitches(share) - Scored(plain).pitches(share)


def assert_same(body, other):
    one, two = Scored(body), Scored(other)
    assert one.starts == two.starts
    assert one.hz == approx(two.hz)
    assert one.decibels == approx(two.decibels)


# Tones


def test_the_four_tones():
    tones = Scored("ma1.ma2.ma3.ma4.")
    level, rising, _, falling = tones.rises
    assert abs(level) < 0.5
    assert falling < -2 < 2 < rising
    assert tones.pitches(0.5).argmin() == 2


@pytest.mark.parametrize(
    ("rest", "is_half"), [("ma1.", True), (" ma0.", True), ("ma3.", False), (",ma1.", False)]
)
def test_the_third_tone_stays_low_before_another_tone_in_its_phrase(rest, is_half):
    scored = Scored("ma3----" + rest)
    assert (scored.pitches(0.92)[0] - scored.pitches(0.6)[0] < 0.5) == is_half


def test_the_neutral_tone_is_lowest_after_the_fourth_and_starts_afresh_in_each_phrase():
    heights = [Scored(f"ma{tone}ma0.").pitches()[1] for tone in range(5)]
    assert np.argmin(heights) == 4
    assert Scored("ma4,ma0.").pitches()[1] == approx(Scored("ma0.").pitches()[0], abs=0.2)


def test_pitch_sinks_through_a_phrase_but_not_through_a_melody():
    *phrase, fresh = Scored("ma1ma1ma1ma1,ma1.").pitches()
    assert (np.diff(phrase) < 0).all()
    assert fresh == approx(phrase[0], abs=0.1)
    assert np.ptp(Scored("Cma1Cma1Cma1.").pitches()) < 0.1


def test_tones_join_smoothly():
    assert np.abs(np.diff(12 * np.log2(Scored("a3a4a4a1a3a1.").hz))).max() < 3


# Lengths


def test_neutral_syllables_are_short_and_last_ones_long():
    full, neutral, last = Scored("ma1ma0ma1.").lengths
    assert neutral < full < last


@pytest.mark.parametrize(
    ("marks", "silences"),
    [
        ("", 0),
        (" ", 1),
        ("   ", 3),
        (",", 1),
        (".", 2),
        ("?", 2),
        ("*99", 2),
        (".  ", 4),
        ("???", 6),
        ("[a]", 0),
    ],
)
def test_silences(marks, silences):
    assert Scored(f"ma1{marks}ma1.").pauses == approx([silences * BEAT], abs=1)


@pytest.mark.parametrize("marks", ["-", "~", "--~~"])
def test_each_long_mark_adds_a_beat(marks):
    assert Scored(f"ma1{marks}.").lengths - Scored("ma1.").lengths == approx([len(marks) * BEAT], abs=1)


def test_a_tone_is_spread_over_its_long_marks():
    scored = Scored("a4--------.")
    assert scored.pitches(0.4) > scored.pitches(0.6) > scored.pitches(0.9)


def test_only_the_tilde_wavers():
    assert np.ptp(12 * np.log2(Scored("a1----.").hz[-100:-60])) < 0.3
    assert np.ptp(12 * np.log2(Scored("a1~~~~.").hz[-100:-60])) > 1


@pytest.mark.parametrize("speed", [0, 25, 50, 75, 99])
def test_speed_scales_syllables_long_marks_and_silences(speed):
    scored, plain, factor = Scored(f"S{speed}ma1-- ma0.ma2."), Scored("ma1-- ma0.ma2."), 1 + (50 - speed) / 66
    assert scored.lengths == approx(plain.lengths * factor, abs=2)
    assert scored.pauses == approx(plain.pauses * factor, abs=2)


def test_rounding_does_not_drift():
    assert Scored("S73a1" + "," * 500 + "a1.").pauses == approx([500 * BEAT * (1 - 23 / 66)], abs=1)


def test_l1_makes_all_syllables_as_long_until_l0():
    *equal, own = Scored("L1a0shuang1 wanr2ma3.L0a0a1.").lengths[:-1]
    assert len(set(equal)) == 1
    assert own < equal[0]


# Controls


def test_volumes_are_those_of_table_5():
    assert Scored("a1V1a1V2a1V3a1V4a1V5a1.a1.").gains() == approx([-6, -24, -18, -12, -6, 0, 0], abs=1e-6)


def test_notes_count_semitones_from_the_voices_own_pitch():
    notes = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"]
    assert shifts("".join(f"{note}a1." for note in notes), "a1." * 12) == approx(range(12), abs=0.05)


def test_an_octave_holds_until_another_is_named():
    assert shifts("C3a1.Da1.a1.G1a1.K1K0a1.", "a1." * 5) == approx([12, 14, 14, -5, -5], abs=0.05)


@pytest.mark.parametrize("control", ["V1", "G3", "S90", "L1", "W5"])
def test_a_control_among_long_marks_waits_for_the_next_syllable(control):
    assert_same(f"ma1-{control}'-'ma1.", f"ma1-'-{control}'ma1.")


def test_a_voice_holds_until_the_next():
    assert Scored("a1K5a1.a1K0a1.").voices == [VOICES[0], VOICES[5], VOICES[5], VOICES[0]]


def test_a_voice_sets_the_pitch_from_the_next_long_mark():
    assert shifts("a1K4------.", "a1------.") == approx([12], abs=0.05)


def test_a_fixed_pitch_ignores_the_script_but_not_its_volume():
    scored = Scored("a1K14V5G3'9ma2~ma4?99K0a1.")
    assert scored.hz[scored.starts[1] : scored.ends[2]] == approx(80)
    assert scored.gains()[1] == approx(0, abs=1e-6)
    assert scored.hz[scored.starts[3] :].min() > 100


def test_extra_voices():
    mine = Voice("X3", "man", "zm_yunxi", shift=500)
    scored = Scored("a1.X3a1.", {3: mine})
    assert scored.voices == [VOICES[0], mine]
    assert np.diff(scored.pitches()) == approx([5], abs=0.05)
    assert [element.text for element in undefined_voices(parse("HV#CX3K4X4a1."), {3: mine})] == ["X4"]


def test_each_script_starts_from_the_defaults():
    assert_same("K5V1S20L1W5G3a1.\nHV#C'ma1.", "K5V1S20L1W5G3a1.K0V4S50L0W3C2'ma1.")


def test_comments_and_the_undefined_contour_change_nothing():
    assert_same("%[K5]ma1[好]ma1ma1.", "ma1ma1ma1.")
    assert_same("@%ma1ma1ma1.", "@ma1ma1ma1.")


# Accents, contours and endings


@pytest.mark.parametrize(
    ("body", "semitones"),
    [
        ("ma1'ma1ma1'ma1.", [0, 2, 2, 4]),
        ("_ma1_2ma1/ma1ma1.", [-2, -6, 0, 0]),
        ("'3ma1/'ma1=ma1&ma1.", [6, 2, 2, 0]),
        ("W1'6ma1W2'ma1W4/'ma1W5/'ma1.", [2, 3, 4, 10]),
        ("@" + PLAIN, [0, 2, 2, 0]),
        ("!" + PLAIN, [0, -2, -2, 0]),
        (";" + PLAIN, [0, 2, 2, 2]),
        (":" + PLAIN, [0, -2, -2, -2]),
        ("W5:" + PLAIN, [0, -10, -10, -10]),
        (";ma1ma1'ma1ma1.", [0, 2, 4, 4]),
    ],
)
def test_pitch_accents_and_contours(body, semitones):
    assert shifts(body) == approx(semitones, abs=0.3)


@pytest.mark.parametrize(("mark", "semitones"), [("^", 2), ("$", -2)])
def test_a_gliding_accent_takes_its_whole_syllable(mark, semitones):
    assert shifts(f"{mark}a1a1.", "a1a1.", share=0.5) == approx([semitones / 2, semitones], abs=0.3)


@pytest.mark.parametrize("body", ["'ma4.", "_ma2.", "ma4'-------."])
def test_a_pitch_accent_levels_the_tone(body):
    assert Scored(body).rises == approx([0], abs=0.1)


def test_a_shift_carries_later_tones_whole():
    assert Scored("'3ma1ma4.").rises[1] == approx(Scored("ma1ma4.").rises[1])


@pytest.mark.parametrize(
    ("body", "decibels"),
    [
        ("wo3shi4<2zuo2tian1>lai4>2de0.", [0, 0, 6, 6, 3, -3]),  # Figure 6.
        ("<a1/a1=a1>a1&a1.", [3, 3, 0, -3, 0]),
        ("W5'<a1,a1.", [3, 0]),
    ],
)
def test_volume_accents(body, decibels):
    assert Scored("V5" + body).gains() == approx(decibels, abs=0.01)


@pytest.mark.parametrize(
    ("body", "meaning"),
    [
        ("'''<<a1.", "'3<2a1."),
        ("'2<'a1.", "<'3a1."),
        ("'5_>3<a1.", "_<a1."),
        ("a1'<a1?", "a1a1?"),
        ("a1_>-*", "a1-*"),
        ("a1???", "a1?.."),
        ("+'9a1$a1.", "+a1a1."),
    ],
)
def test_marks_that_mean_the_same(body, meaning):
    assert_same(body, meaning)


@pytest.mark.parametrize("marks", ["'3", "@", ";", "+"])
def test_accents_and_contours_end_with_their_phrase(marks):
    assert shifts(f"{marks}a1a1,a1a1.", "a1a1,a1a1.")[2:] == approx([0, 0], abs=1e-6)


def test_stronger_accents_always_do_more_but_stay_in_bounds():
    scored = Scored("V5" + "".join(f"'{strength}<{strength}a1." for strength in (1, 5, 20, 98, 99)))
    assert (np.diff(scored.pitches()) > 0).all()
    assert (np.diff(scored.gains()) > 0).all()
    assert scored.pitches()[-1] < Scored("a1.").pitches()[0] + 24
    assert scored.gains()[-1] < 12


def test_the_random_contour_repeats_and_depends_on_the_words():
    def wander(text):
        return shifts(f"+{text * 12}.", f"{text * 12}.")

    assert np.ptp(wander("ma1")) > 1
    assert np.abs(wander("ma1")).max() < 4.3
    assert wander("ma1") == approx(wander("ma1"))
    assert wander("ma1") != approx(wander("na1"), abs=0.5)


@pytest.mark.parametrize("tone", range(5))
@pytest.mark.parametrize(("mark", "sign"), [("?", 1), ("*", -1)])
def test_an_ending_moves_pitch_and_volume_by_its_strength_whatever_the_tone(mark, sign, tone):
    scored = Scored("".join(f"ma{tone}{mark}{strength}" for strength in ("", 9, 99)))
    assert (np.diff([1, *sign * scored.rises]) > 0).all()
    assert (np.diff([1, *sign * (scored.gains(0.85) + 6)]) > 0).all()


def test_an_ending_moves_only_the_last_long_mark():
    assert shifts("a1------?", "a1------.") == approx([0], abs=0.3)
    assert shifts("a1------?", "a1------.", share=0.97) > 3


# Events


def test_events_come_when_what_follows_them_begins():
    scored = Scored("U0ma1U1U2ma1U3-U4 U5ma1.U6")
    starts, ends = scored.starts, scored.ends
    assert [name for name, _ in scored.events] == [f"U{number}" for number in range(7)]
    expected = [starts[0], starts[1], starts[1], ends[1] - BEAT, ends[1], starts[2], ends[2] + 2 * BEAT]
    assert [frame for _, frame in scored.events] == approx(expected, abs=1)


def test_an_event_needs_no_speech():
    assert [name for name, _ in Scored("U9").events] == ["U9"]


# Any script


def numbered(symbols, low, high):
    return st.builds("{}{}".format, st.sampled_from(symbols), st.integers(low, high))


SYLLABLE = numbered(sorted(SYLLABLES | {base + "r" for base in ERHUA}), 0, 4)
MARK = st.one_of(
    st.sampled_from([*" '^_$<>/=&", "S0", "S99", "K14", "[x]", "\n"]),
    numbered("'^_$<>", 1, 99),
    numbered("VW", 1, 5),
    numbered("S", 0, 99),
    numbered("L", 0, 1),
    numbered("K", 0, 15),
    numbered("U", 0, 9),
    numbered(["C", "F#", "B"], 1, 3),
)
PHRASE = st.tuples(
    st.sampled_from(["", *"@!;:+%"]),
    st.lists(MARK, max_size=3).map("".join),
    st.just("")
    | st.builds(
        lambda first, rest: first + "".join(rest),
        SYLLABLE,
        st.lists(st.one_of(SYLLABLE, MARK, st.sampled_from("-~")), max_size=8),
    ),
    st.sampled_from([*",.?*", "?99", "*50", "\nHV#C"]),
).map("".join)
SCRIPT = st.builds(lambda phrases: "HV#C" + "".join(phrases), st.lists(PHRASE, max_size=3))


@settings(max_examples=150)
@given(SCRIPT)
def test_any_script_scores_in_order(script):
    elements = parse(script)
    phrases = list(score(elements))
    assert [phrase.start for phrase in phrases] == [0, *np.cumsum([p.frames for p in phrases])[:-1]]
    for phrase in phrases:
        assert ((phrase.pitch >= 40 - 1e-6) & (phrase.pitch <= 1000)).all()
        assert np.isfinite(phrase.gain).all()
        assert len(phrase.gain) == phrase.frames > 0
        assert all(0 < s.start <= s.rhyme < s.end - s.held <= s.end < phrase.frames for s in phrase.syllables)
        assert all(one.end <= other.start for one, other in pairwise(phrase.syllables))
    said = [syllable.text for phrase in phrases for syllable in phrase.syllables]
    assert said == [element.text for element in elements if element.text[0].islower()]
    events = [(name, phrase.start + frame) for phrase in phrases for name, frame in phrase.events]
    assert [name for name, _ in events] == [element.text for element in elements if element.symbol == "U"]
    assert events == sorted(events, key=lambda event: event[1])


@settings(max_examples=60)
@given(SCRIPT)
def test_any_script_renders_finitely_and_exactly_as_long_as_its_score(script):
    audio = zh2hv.render(script)
    frames = sum(phrase.frames for phrase in score(parse(script)))
    assert len(audio.samples) == round(frames * FRAME_SECONDS * audio.rate)
    assert (np.abs(audio.samples) < 1).all()
