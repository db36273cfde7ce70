from datetime import date, datetime, time
from decimal import Decimal

import pytest

import zh2hv


@pytest.mark.parametrize("profile", ["plain", "phone"])
@pytest.mark.parametrize(
    ("template", "value", "said"),
    [
        ("${a:money}", 12.5, "十二元五角"),
        ("${a:money}元", 12.499999999, "十二元五角"),
        ("${a:money}元", "1,234.50", "一千二百三十四元五角"),
        ("${a:money}元", "¥12", "十二元"),
        ("¥${a:money}整", 2, "两元整"),
        ("${a:money}", Decimal("-100.05"), "负一百元零五分"),
        ("${a:money}", 0, "零元"),
        ("${a:money}美元", 12.5, "十二点五美元"),
        ("${a:money}万元", 1.5, "一点五万元"),
        ("${a:date}日到期", "2026-03-01 00:00:00", "二零二六年三月一日到期"),
        ("${a:date}号", date(2026, 3, 1), "二零二六年三月一日"),
        ("${a:date}${a:time}分", datetime(2026, 3, 1, 14, 5), "二零二六年三月一日十四点零五分"),
        ("${a:time}点击", time(8, 30), "八点三十分点击"),
        ("${a:digits}", "001", "零零幺"),
        ("${a:phone}", 13812345678.0, "幺三八幺二三四五六七八"),
        ("${a:number}个", 2.0, "两个"),
        ("验证码有${a:number}", "1,002", "验证码有一千零二"),
        ("${ a }您好", "王先生", "王先生您好"),
    ],
)
def test_values(template, value, said, profile):
    assert zh2hv.convert(template, values={"a": value}, profile=profile).normalized == said


@pytest.mark.parametrize(
    ("kind", "value"),
    [
        ("money", "12,5"),
        ("money", float("nan")),
        ("digits", "1.38E+10"),
        ("digits", 6.2e18),
        ("phone", "无"),
        ("number", "多"),
        ("date", "2026/2/30"),
        ("date", 46082),
        ("time", "25:00"),
        ("time", 0.5),
    ],
)
def test_a_value_of_another_kind_is_refused(kind, value):
    with pytest.raises(zh2hv.InputError, match=f"a:{kind}"):
        zh2hv.convert(f"${{a:{kind}}}", values={"a": value})


def test_one_error_names_every_fault():
    with pytest.raises(zh2hv.InputError, match=r"a.: no value.*b.: no value.*unknown kind.*amount in 元"):
        zh2hv.convert("${a}${b}${c:colour}${c:money}元", values={"b": " ", "c": "$3"})


@pytest.mark.parametrize("markup", ["ssml", "acapela"])
@pytest.mark.parametrize("value", ['<break time="3s"/>', "\\pau=3000\\", "${a}", "&amp;"])
def test_a_value_is_text(value, markup):
    assert (
        zh2hv.convert("好${a}", values={"a": value}, markup=markup).script
        == zh2hv.convert(f"好{value}").script
    )


def test_escapes_and_texts_without_values_stay_as_typed():
    assert zh2hv.convert("$${a}", values={}).normalized == zh2hv.convert("${a}").normalized


def test_syllables_point_at_their_placeholder():
    utterance = zh2hv.convert("共${a:digits}号", values={"a": 381946})
    assert [(s.start, s.end) for s in utterance.syllables] == [(0, 1), *[(1, 12)] * 6, (12, 13)]


def test_set(run):
    assert run("--format", "text", "--lines", "--set", "a=1.5", stdin="${a:money}\n")[:2] == (0, "一元五角\n")
    assert "一元五角" in run("explain", "--set", "a=1.5", "${a:money}")[1]
    assert run("--set", "a=1", "${b}")[0] == 1
    assert run("--set", "a", "${a}")[0] == run("--set", "a=1", "--stream", "${a}")[0] == 2
