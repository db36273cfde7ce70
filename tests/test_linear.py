"""Eight times the input takes about eight times the work; quadratic work would take 64 times."""

import sys
import time
from contextlib import suppress

import pytest

import zh2hv
from zh2hv.hvscript.script import check, parse
from zh2hv.synth.score import score
from zh2hv.synth.score.estimate import estimated_seconds

GROWTH = 8
RUNS = [
    *"1a( \n😀哈好一十儿，①²$*",
    "1.",
    "1-",
    "1:",
    "1,",
    "1/",
    "1+",
    "www.",
    "a@",
    "a.",
    "()",
    "[a](",
    "按1",
]
OPTIONS = {
    "plain": {},
    "strict": {"strict": True},
    "chat": {"profile": "chat"},
    "phone": {"profile": "phone"},
    "lexicon": {"lexicon": {"哈哈": "ha1 ha1", "好": "hao4", "1.1": "text:点", "a": "ei1"}},
}
TAGGED = [
    ("ssml", "", "<emphasis>" * 9 + "好" + "</emphasis>" * 9, ""),
    ("ssml", "<speak>", '好<break time="1s"/>', "</speak>"),
    ("ssml", "<speak>", '<mark name="a"/>', "好</speak>"),
    ("ssml", "<speak>", '<phoneme ph="hao4">好</phoneme>', "</speak>"),
    ("ssml", "<speak>", '<prosody rate="fast">好</prosody>好', "</speak>"),
    ("ssml", '<say-as interpret-as="digits">', "1", "</say-as>"),
    ("acapela", "", "\\pau=100\\1", ""),
    ("acapela", "\\rms=1\\", "a1 ", ""),
]
STREAMS = [
    ({}, "", "好"),
    ({}, "", "1."),
    ({}, "", "， "),
    ({}, "", "你好，"),
    (OPTIONS["lexicon"], "", "a,"),
    ({"profile": "chat"}, "```\n", "你好，\n"),
    ({"markup": "ssml"}, "<speak>", "<s>你好，</s>"),
    ({"markup": "ssml"}, "<speak>", "<speak>好</speak>，"),
    ({"markup": "ssml"}, "<!--", "好，>"),
    ({"markup": "acapela"}, "\\", "好，"),
]


def calls(work, text):
    count = 0

    def note(frame, event, argument):
        nonlocal count
        count += event in ("call", "c_call")

    sys.setprofile(note)
    try:
        work(text)
    finally:
        sys.setprofile(None)
    return count


def seconds(work, text):
    start = time.process_time()
    work(text)
    return time.process_time() - start


def assert_linear(work, unit, head="", tail="", count=40):
    small, large = (head + unit * times + tail for times in (count, count * GROWTH))
    work(head + unit * (count - 1) + tail)  # Loads the tables.
    assert calls(work, large) < 2 * GROWTH * calls(work, small)


def assert_linear_time(work, unit, count):
    work(unit * 9)
    assert seconds(work, unit * count * 10) < 40 * seconds(work, unit * count) + 0.3


@pytest.mark.parametrize("name", OPTIONS)
@pytest.mark.parametrize("unit", RUNS)
def test_a_run(unit, name):
    assert_linear(zh2hv.Frontend(**OPTIONS[name]).convert, unit, count=40 // len(unit))


@pytest.mark.parametrize(("markup", "head", "unit", "tail"), TAGGED)
def test_markup(markup, head, unit, tail):
    assert_linear(zh2hv.Frontend(markup=markup).convert, unit, head, tail)


@pytest.mark.parametrize(("options", "head", "unit"), STREAMS)
def test_a_stream_fed_by_characters(options, head, unit):
    frontend = zh2hv.Frontend(**options)

    def feed(text):
        stream = frontend.stream()
        for char in text:
            stream.feed(char)
        with suppress(zh2hv.InputError):
            stream.close()

    assert_linear(feed, unit, head)


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ({"profile": "chat"}, "```\n" + "a = 1\n" * 300 + "```\n好。"),
        ({"markup": "ssml"}, "<speak>" + "你好，" * 300 + "</speak>好。"),
    ],
    ids=["code", "ssml"],
)
def test_a_stream_goes_on_as_soon_as_a_long_block_closes(options, text):
    stream = zh2hv.Frontend(**options).stream()
    assert "".join(u.text for char in text for u in stream.feed(char)) == text


@pytest.mark.parametrize("unit", ["a1", "a1,", "[", "[a]", "\n", "\nHV#C", "9", "-", "好"])
def test_the_check(unit):
    assert_linear(check, unit, "HV#C")


@pytest.mark.parametrize("unit", ["ni3hao3,", ".", "a1--U1 ?"])
def test_the_score(unit):
    assert_linear(lambda script: (estimated_seconds(script), list(score(parse(script)))), unit, "HV#C")


def test_quadratic_work_is_caught():
    with pytest.raises(AssertionError):
        assert_linear(lambda text: [len(a + b) for a in text for b in text], "a")


# Calls do not show the work inside a regular expression, so these go by CPU time, with a wide margin.
@pytest.mark.parametrize("name", ["plain", "chat", "phone"])
@pytest.mark.parametrize("unit", ["1", "a", " ", "(", "1.", "a@", "*"])
def test_a_long_run_by_time(unit, name):
    assert_linear_time(zh2hv.Frontend(**OPTIONS[name]).convert, unit, 600 // len(unit))


@pytest.mark.parametrize("kind", ["date", "time"])
@pytest.mark.parametrize("unit", " T:")
def test_a_long_value_by_time(unit, kind):
    def fill(run):
        with pytest.raises(zh2hv.InputError):
            zh2hv.convert(f"${{a:{kind}}}", {"a": f"1{run}!"})

    assert_linear_time(fill, unit, 4000)
