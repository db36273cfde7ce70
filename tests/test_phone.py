import re
from decimal import Decimal

import cn2an
import pytest
from hypothesis import given
from hypothesis import strategies as st
from test_stream import MARKS, WORDS, assert_same_syllables, texts

import zh2hv
from zh2hv.tables import rows

read = zh2hv.Frontend(profile="phone").convert


@pytest.mark.parametrize(("text", "normalized"), rows("corpora/phone.tsv"))
def test_prompts(text, normalized):
    utterance = read(text)
    assert (utterance.normalized, utterance.warnings) == (normalized, [])


def test_it_is_slower_unless_a_speed_is_given():
    assert read("你好").script == "HV#CS44ni2hao3."
    assert zh2hv.convert("你好", profile="phone", speed=50).script == "HV#CS50ni2hao3."


@given(st.integers(1, 10**10), st.sampled_from(["{:.2f}元", "¥{:,.2f}", "¥{}元"]))
def test_an_amount_says_its_value(cents, form):
    said = read(form.format(Decimal(cents) / 100)).normalized.replace("两", "二")
    parts = re.fullmatch("(?:(.+)元)?(?:(.)角)?零?(?:(.)分)?", said).groups()
    yuan, jiao, fen = (cn2an.cn2an(part or "零", "normal") for part in parts)
    assert yuan * 100 + jiao * 10 + fen == cents


@pytest.mark.parametrize(
    ("text", "spoken"),
    [
        ("按1查询", "an4yi1cha2xun2"),
        ("1键查询", "yi1jian4"),
        ("请按一查询", "an4yi1cha2"),
        ("请按1天气预报请按2", "an4yi1,"),
        ("重听请按9", "chong2ting1"),
        ("验证码381946", "san1ba1yao1 jiu3si4liu4"),
        ("热线4008201234", "si4ling2ling2 ba1er4ling2 yao1er4san1si4"),
        ("卡号6222021234567890123", "liu4er4er4er4 ling2er4yao1er4 "),
    ],
)
def test_sounds(text, spoken):
    assert spoken in read(text).script


@pytest.mark.parametrize(
    "menu",
    [
        "查询请按1|办理请按2|返回请按*",
        "查询请按1| 办理请按2",
        "查询请按1|、办理请按2",
        "查询请按1|，办理请按2",
        "查询请按1或2|办理请按3|感谢来电",
        "查询请按 1| 办理请按 2",
        "您可以按1查询|按2办理",
        "按 1 查询| 按 2 办理",
        "1号键查询| 2号键挂失",
        "请按1再按2",
    ],
)
def test_a_long_pause_parts_the_items_and_nothing_else(menu):
    spoken_items = read(menu.replace("|", "")).script.split(", ,,")
    assert [len(re.findall("[a-z][0-4]", item)) for item in spoken_items] == [
        len(read(item).syllables) for item in menu.split("|")
    ]


@given(
    texts(
        WORDS.split()
        + MARKS
        + ["请按", "按", "1", "2", "*", "#", "键", "号键", "或", "12.50", "查询", "重听", "次", "人"] * 2
    )
)
def test_a_stream_gives_the_syllables_of_the_whole(text):
    assert_same_syllables(text, range(len(text)), profile="phone")


def test_a_currency_in_ssml_is_said_as_the_profile_says_money():
    text = '<speak><say-as interpret-as="currency">12.50</say-as></speak>'
    assert zh2hv.convert(text, profile="phone", markup="ssml").normalized == "十二元五角"
