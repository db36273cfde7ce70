import json
import subprocess
import sys
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import zh2hv

WORDS = "你好 我想买 验证码 是 还 一 元 年 比分 电话 点 很 曾 女士 3 14 2 2009 381946"
WORDS += " 13821942580 kg Dr a www.a.cn ¥ %"
MARKS = [*"，。；：！？…,.;:!?\n、“”()-/ ", "\r\n"]
CHAT = [
    "**",
    "*",
    "#",
    "- ",
    "1. ",
    "```",
    "`",
    "[微笑]",
    "[",
    "]",
    "😂",
    "@",
    "|",
    "(^_^)",
    "~",
    "https://a.cn/?x=1",
]


def texts(pieces):
    return st.lists(st.sampled_from(pieces), max_size=14).map("".join)


def streamed(pieces, **options):
    stream = zh2hv.Frontend(**options).stream()
    return [utterance for piece in pieces for utterance in stream.feed(piece)] + stream.close()


def assert_same_syllables(text, cuts, **options):
    cuts = [0, *sorted(cuts), len(text) + 99]
    parts = streamed([text[start:end] for start, end in pairwise(cuts)], **options)
    assert " ".join(part.pinyin for part in parts).split() == zh2hv.convert(text, **options).pinyin.split()


@settings(max_examples=400)
@given(texts(WORDS.split() + MARKS), st.lists(st.integers(0, 40)), st.booleans())
def test_the_syllables_are_those_of_the_whole_wherever_it_is_cut(text, cuts, strict):
    assert_same_syllables(text, cuts, strict=strict)
    assert_same_syllables(text, range(len(text)), strict=strict)


@settings(max_examples=400)
@given(texts(WORDS.split() + MARKS + CHAT * 2), st.lists(st.integers(0, 40)))
def test_so_they_are_in_chat(text, cuts):
    assert_same_syllables(text, cuts, profile="chat")
    assert_same_syllables(text, range(len(text)), profile="chat")


def test_a_clause_goes_out_as_soon_as_it_is_closed():
    stream = zh2hv.Frontend().stream()
    assert stream.feed("你好") == []
    assert [u.script for u in stream.feed("，一共3.")] == ["HV#Cni2hao3,"]
    assert [u.normalized for u in stream.feed("14元，")] == ["一共三点一四元，"]
    assert stream.feed("\n") == stream.close() == []


def test_a_number_waits_for_the_label_that_may_follow():
    assert [u.normalized for u in streamed(["381946，", "是您的验证码。"])] == [
        zh2hv.convert("381946，是您的验证码。").normalized
    ]


def test_offsets_and_warnings_are_those_of_each_clause():
    _, second = streamed("你好，한2个。")
    assert (second.text, second.syllables[0].start) == ("한2个。", 1)
    assert second.warnings == ["column 1: skipped '한', which has no Mandarin reading"]


def test_a_control_holds_for_the_later_clauses():
    parts = streamed("\\rspd=150\\你好，" + "今天天气很好，" * 9, markup="acapela")
    assert len(parts) == 10
    assert all(part.script.startswith("HV#CS72") for part in parts)


def test_ssml_waits_for_the_end_of_its_element():
    assert [u.pinyin for u in streamed("<speak>你好，再见。</speak>\n好。", markup="ssml")] == [
        "ni2 hao3 zai4 jian4",
        "hao3",
    ]


@pytest.mark.parametrize("options", [[], ["--encoding", "gbk"]])
def test_the_command_answers_while_its_input_is_open(options):
    command = [sys.executable, "-m", "zh2hv", "--stream", *options]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        data = "你好，再见".encode("gbk" if options else "utf-8")
        process.stdin.write(data[:-1])
        process.stdin.flush()
        assert process.stdout.readline() == b"HV#Cni2hao3,\n"
        assert process.communicate(data[-1:])[0] == b"HV#Czai4jian4.\n"


def test_json_lines_keep_their_other_fields_as_written(run):
    status, out, err = run(
        "--field", "msg", "--format", "hv", stdin='{"id": 1.10, "msg": "你好", "script": "mine"}\n'
    )
    assert (status, err) == (0, "")
    assert out == '{"id": 1.10, "msg": "你好", "script": "mine", "zh2hv_script": "HV#Cni2hao3."}\n'


def test_a_bad_json_line_is_reported_and_the_rest_go_on(run):
    lines = ['{"text": "2个"}', "{oops", "", "[1]", '{"id": 5}', '{"text": 6}', '{"text": "好\\ud83d"}']
    status, out, err = run("--field", "text", stdin="\n".join(lines))
    assert status == 1
    assert [json.loads(line)["normalized"][:2] for line in out.splitlines()] == ["两个", "好\ud83d"]
    assert [line.split(":")[1] for line in err.splitlines()[:4]] == [f" line {n}" for n in (2, 4, 5, 6)]


def test_bad_markup_keeps_the_lines_in_their_places(run):
    status, out, err = run("--lines", "--markup", "ssml", stdin="<speak>好\n<speak>好</speak>\n")
    assert (status, out) == (1, "HV#C\nHV#Chao3.\n")
    assert err.startswith("zh2hv: line 1: ")


def test_an_entry_of_the_lexicon_is_not_cut():
    assert [u.normalized for u in streamed("看你好，世界。", lexicon={"你好，世界": "text:样例"})] == [
        "看样例。"
    ]


@pytest.mark.parametrize(
    ("text", "options"),
    [("你&#x597d;好。", {"markup": "ssml"}), ("你好，再见。", {"lexicon": {"好，": "text:们"}})],
)
def test_a_mark_that_is_rewritten_away_repeats_nothing(text, options):
    parts = streamed(text, **options)
    assert "".join(part.normalized for part in parts) == zh2hv.convert(text, **options).normalized
    assert all(0 <= s.start < s.end <= len(part.text) for part in parts for s in part.syllables)
