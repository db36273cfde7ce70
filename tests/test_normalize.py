"""The normalizer on the cases in corpora/normalize/, and the shape of its tokens."""

import subprocess
import sys
from pathlib import Path

import pytest

from zh2hv.normalize import normalize
from zh2hv.tables import rows
from zh2hv.tokens import JOINT, LATIN, PAUSE, TEXT, UNSPEAKABLE, Pause

CORPORA = sorted((Path(__file__).parent.parent / "corpora" / "normalize").glob("*.tsv"))
CASES = [
    pytest.param(text, readings[0], readings[-1], id=f"{path.stem}:{text}")
    for path in CORPORA
    for text, *readings in rows(str(path))
]


def said(text, strict=False):
    tokens = normalize(text, strict=strict)
    parts = ("∅" if t.kind == UNSPEAKABLE else t.words + PAUSE * bool(t.pause) for t in tokens)
    return "".join(parts).replace(JOINT, "")


@pytest.mark.parametrize(("text", "by_default", "when_strict"), CASES)
def test_corpus(text, by_default, when_strict):
    assert said(text) == by_default
    assert said(text, strict=True) == when_strict


def test_a_number_leaves_the_chinese_around_it_alone():
    assert [(t.start, t.end, t.kind, t.written, t.words) for t in normalize("買2個")] == [
        (0, 1, TEXT, "買", "买"),
        (1, 2, "number", "两", "两"),
        (2, 3, TEXT, "個", "个"),
    ]


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("¥30萬", "三十萬元"),
        ("ＯＫ，café！", "OK，café！"),
        ("好🎉\t的", "好\t的"),
        ("да 1", "да 一"),
        ("19100001234", "幺九幺零零零零幺二三四"),
        ("a@b.cn", "a艾特b点cn"),
    ],
)
def test_written_form(text, written):
    assert "".join(token.written for token in normalize(text)) == written


@pytest.mark.parametrize(
    ("text", "kind"),
    [("11", "number"), ("011", "digits"), ("1.1", "decimal"), ("1月", "date"), ("ｅ\u0301", LATIN)],
)
def test_kind(text, kind):
    assert normalize(text)[0].kind == kind


def test_a_number_of_days_is_no_date():
    assert [normalize(text)[0].kind for text in ("1日起", "1日游", "1日3次")] == ["date", "number", "number"]


def test_an_address_spells_its_scheme_and_country_code():
    assert normalize("ftp://go.us")[0].words == "f|t|p|冒号|斜杠|斜杠|go|点|u|s"


@pytest.mark.parametrize(
    ("text", "pause"),
    [
        ("甲 乙", Pause.BRIEF),
        ("甲\u3000乙", Pause.BRIEF),
        ("1 2", Pause.BRIEF),
        ("甲 1 乙 a b", Pause.NONE),
        ("甲\r\n乙", Pause.CLAUSE),
        ("甲\n \n乙", Pause.SENTENCE),
        ("甲、《乙》", Pause.BRIEF),
        ("甲；乙", Pause.CLAUSE),
        ("甲——乙", Pause.LONG),
        ("甲--乙", Pause.LONG),
        ("甲...乙", Pause.LONG),
        ("甲。", Pause.SENTENCE),
        ("Go. Now", Pause.SENTENCE),
        ("选B. 好", Pause.SENTENCE),
        ("a.b", Pause.NONE),
        ("Dr. J. Wu", Pause.NONE),
        ("U.K.的", Pause.NONE),
        ("e-mail", Pause.NONE),
        ("甲！", Pause.EXCLAMATION),
        ("甲？", Pause.QUESTION),
    ],
)
def test_longest_pause(text, pause):
    assert max(token.pause for token in normalize(text)) == pause


def test_a_run_that_cannot_be_said_is_one_token():
    assert [(t.kind, t.end) for t in normalize("λ\x00\ud800ж好")] == [(UNSPEAKABLE, 4), (TEXT, 5)]


@pytest.mark.parametrize(
    "unit",
    [
        "7",
        "1.",
        "1-",
        "1:",
        "111,",
        "a",
        "a.",
        "www.",
        "a@",
        "(",
        " ",
        "1=",
        "ж",
        "1/",
        "电话123 ",
        "x-",
        "Ⅰ",
    ],
)
def test_long_runs_are_read_to_the_end(unit):
    assert normalize(unit * 5000)[-1].end == len(unit) * 5000


def test_numbers_need_none_of_the_slow_parts_of_cn2an():
    program = (
        "import sys; from zh2hv.normalize import normalize\n"
        "assert normalize('31')[0].words == '三十一'\n"
        "assert not {'cn2an', 'proces'} & set(sys.modules)\n"
        "import cn2an; assert cn2an.cn2an('三十一') == 31"
    )
    subprocess.run([sys.executable, "-"], input=program.encode(), check=True)
