"""The HV#C format: what parses, what is a fault and where, and that nothing is lost."""

import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zh2hv.hvscript.elements import Element, Fault, Kind, ScriptError
from zh2hv.hvscript.scanner import scan
from zh2hv.hvscript.script import check, parse, write
from zh2hv.hvscript.syllables import ERHUA, SYLLABLES


def test_every_syllable_is_valid_and_only_some_take_erhua():
    assert len(SYLLABLES) == 410
    assert len(ERHUA) == 237
    for base in SYLLABLES:
        assert check(f"HV#C{base}1.") == []
        assert (check(f"HV#C{base}r1.") == []) == (base in ERHUA or base + "r" == "er")


@pytest.mark.parametrize(
    "script",
    [
        "HV#C",
        "HV#Czao3an1",
        "HV#C S0V1L1K15X0U9W5 S99wanr2--~S05-ba0.",
        "HV#C@C#3la1Bla1A1la1,%la1.+la1.",
        "HV#C/'99zou3<<$2-=ba0&>,lai2???qu4*99",
        "HV#Cta1?'ta1*",
        "HV#C[早上好 K99 ni5]zao3.[]\r\nK1;zao3.\n\n",
        "HV#C[see\nHV#G too]hao3.",
        "HV#Cyi1.\nHV#C\r\nHV#C;er4\rHV#C;san1.",
    ],
)
def test_valid_scripts_round_trip(script):
    assert write(parse(script)) == script


def test_elements_have_kinds_numbers_and_offsets():
    found = [(e.kind, e.symbol, e.number, e.start, e.end) for e in parse("HV#C[好]F#2<hao3-?20\n")]
    assert found == [
        (Kind.HEADER, "HV#C", None, 0, 4),
        (Kind.COMMENT, "[好]", None, 4, 7),
        (Kind.NOTE, "F#", 2, 7, 10),
        (Kind.VOLUME_ACCENT, "<", None, 10, 11),
        (Kind.SYLLABLE, "hao", 3, 11, 15),
        (Kind.LONG, "-", None, 15, 16),
        (Kind.END, "?", 20, 16, 19),
        (Kind.LINE_BREAK, "\n", None, 19, 20),
    ]


@pytest.mark.parametrize(
    ("script", "column", "cause"),
    [
        ("", 1, "must begin with HV#C"),
        ("hao3.", 1, "must begin with HV#C"),
        ("hv#chao3.", 1, "the header is hv#c"),
        ("HV#Kannyeong.", 1, "the header is HV#K"),
        ("HV#Chao.", 5, '"hao" needs a tone from 0 to 4'),
        ("HV#Cma5.", 5, "not 5"),
        ("HV#Cma03.", 5, "not 03"),
        ("HV#Cni3biang2.", 8, "not a syllable"),
        ("HV#Clü4.", 5, "not a syllable"),
        ("HV#Cbangr4.", 5, "bang takes no erhua"),
        ("HV#CS100a1.", 5, "a speed from 0 to 99, not 100"),
        ("HV#CV0a1.", 5, "a volume from 1 to 5"),
        ("HV#CK16a1.", 5, "a voice from 0 to 15"),
        ("HV#CWa1.", 5, "a depth from 1 to 5"),
        ("HV#CE#a1.", 5, "not a note"),
        ("HV#CC4a1.", 5, "an octave from 1 to 3"),
        ("HV#C'0a1.", 5, "a strength from 1 to 99"),
        ("HV#Ca1?100", 7, "a strength from 1 to 99"),
        ("HV#Ca1.5", 7, "takes no number"),
        ("HV#Ca1-2.", 8, "follows nothing that takes one"),
        ("HV#Ca1,-a1.", 8, "follows no syllable"),
        ("HV#Ca1@a1.", 7, "start of its phrase"),
        ("HV#Ca1[open", 7, "no closing"),
        ("HV#C[a[b]c]a1.", 5, "do not nest"),
        ("HV#Ca1].", 7, "closes no comment"),
        ("HV#C[注]你好.", 8, '"你好" is not allowed'),
        ("HV#Ca1\t.", 7, "<U+0009>"),
    ],
)
def test_a_slip_is_one_fault_at_its_place(script, column, cause):
    [fault] = check(script)
    assert (fault.line, fault.column) == (1, column)
    assert cause in fault.cause


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_every_fault_is_reported_in_order(newline):
    script = newline.join(["HV#Cma7.", "[two", "lines]V9a1;.", "HV#Cxx1."])
    assert [fault[:2] for fault in check(script)] == [(1, 5), (3, 7), (3, 11), (4, 5)]


@pytest.mark.parametrize(
    ("ending", "fits"),
    [
        ("hao3hao3a1.", False),
        ("hao3a1ma0.", True),
        ("hao3a1ma0?99", True),
        ("hao3a1ma0...", True),
        ("ma1- a1.", True),
        ("hao3- a1.", False),
        ("[你好]ma0.", True),
        ("[你好]hao3.", False),
        ("hao3hao3\n.", True),
        ("hao3hao3\r\n.", False),
        ("hao3hao3a1\r\n\r\n", True),
    ],
)
def test_a_phrase_holds_100_bytes(ending, fits):
    faults = check("HV#Ca1," + "la1" * 30 + ending)
    assert [fault[:2] for fault in faults] == ([] if fits else [(1, 8)])


@pytest.mark.parametrize("run", ["9", "a", "[", "[a", "好", "-", " "])
def test_long_runs_get_short_messages(run):
    faults = check("HV#CS" + run * 20_000)
    assert faults
    assert all(len(fault.cause) < 100 for fault in faults)


def test_parse_raises_with_all_faults():
    with pytest.raises(ScriptError, match="line 2, column 1") as raised:
        parse("HV#C\nS200K99")
    assert raised.value.faults[1] == Fault(2, 5, '"K" needs a voice from 0 to 15, not 99')
    assert pickle.loads(pickle.dumps(raised.value)).faults == raised.value.faults


def test_write_takes_new_elements_and_refuses_bad_ones():
    header = Element(Kind.HEADER, "HV#C")
    assert write([header, Element(Kind.SYLLABLE, "hao", "3"), Element(Kind.END, ".")]) == "HV#Chao3."
    with pytest.raises(ScriptError):
        write([header, Element(Kind.CONTROL, "V", "6")])


@given(st.text() | st.text("HV#CSahor0349[]-. ?'\r\n"))
def test_any_text_scans_without_loss_and_checks_without_a_crash(body):
    text = "HV#C" + body
    elements = list(scan(text))
    assert "".join(element.text for element in elements) == text
    assert all(text[element.start : element.end] == element.text for element in elements)
    assert all(fault.cause.isprintable() for fault in check(text))
