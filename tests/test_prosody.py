import re
from itertools import pairwise

import pytest

import zh2hv

LONG = "我们今天下午要在公司的会议室里讨论明年的市场推广计划以及各个部门之间如何更好地配合完成年度目标"


@pytest.mark.parametrize(
    ("text", "script"),
    [
        ("", "HV#C"),
        ("。，！", "HV#C"),
        ("你好", "HV#Cni2hao3."),
        ("你好，", "HV#Cni2hao3."),
        ("红、黄，蓝——白。黑", "HV#Chong2 huang2, lan2,  bai2.  hei1."),
        ("好吗？", "HV#Chao3ma0?"),
        ("谁来？", "HV#Cshei2lai2?"),
        ("你去？", "HV#C;ni3qu4."),
        ("快看！", "HV#Ckuai4kan4*"),
        ("小心！", "HV#C<xiao3xin1."),
        ("“好吗？”他问。", "HV#Chao3ma0?  ta1wen4."),
    ],
)
def test_punctuation_becomes_pauses_and_marks_that_keep_the_tones(text, script):
    assert zh2hv.convert(text).script == script


def test_breaks_rise_from_word_to_sentence():
    assert [s.break_ for s in zh2hv.convert("美丽的城市、北京，你好。").syllables] == [
        0,
        0,
        1,
        0,
        2,
        0,
        3,
        0,
        4,
    ]


def test_a_short_clause_has_no_pause():
    assert " " not in zh2hv.convert("明天下午在会议室开会").script


def test_a_long_clause_is_split_between_words_and_evenly():
    utterance = zh2hv.convert(LONG)
    assert not any(s.break_ > 1 for word in utterance.words for s in word.syllables[:-1])
    breaths = [len(re.findall("[0-4]", breath)) for breath in utterance.script[4:].split()]
    assert "," in utterance.script
    assert 4 <= min(breaths) <= max(breaths) <= 18


def test_a_phone_number_is_not_split_by_an_end_mark():
    syllables = zh2hv.convert("请联系010-52679582或13821942580").syllables
    assert all(left.break_ < 3 for left, right in pairwise(syllables) if left.start == right.start)


@pytest.mark.parametrize(
    "text", [LONG * 5, "装" * 200, "W" * 200, "9" * 200, "窗、" * 99, "好。" + "双" * 13 + "窗？"]
)
def test_no_phrase_passes_100_bytes(text):
    script = zh2hv.convert(text, voice="K15", speed=99, volume=5).script
    assert max(len(phrase) + phrase.count(" ") for phrase in re.findall("[^,.?*]*[,.?*]", script[4:])) <= 100


def test_phrases_follow_the_syntax():
    utterance = zh2hv.convert("这家公司的新产品受到了年轻人的欢迎")
    assert [s.end for s in utterance.syllables if s.break_ == 2][:1] == [len("这家公司的新产品")]


def test_an_idiom_is_two_prosodic_words():
    assert [s.break_ for s in zh2hv.convert("一言难尽").syllables] == [0, 1, 0, 4]
