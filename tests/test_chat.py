import re
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

import zh2hv
from zh2hv.directives import Lengthening
from zh2hv.draft import Draft
from zh2hv.markup.chat import rewrite, unfinished_from
from zh2hv.settings import Settings
from zh2hv.tables import rows

CHAT = zh2hv.Frontend(profile="chat")
CASES = [
    [re.sub(r"^\\#", "#", cell).replace("\\n", "\n") for cell in row] for row in rows("corpora/chat.tsv")
]
FRAGMENTS = [*"*#@|^_/[]()~`<>-:\n 1a好😂★", "**", "http://", "1️⃣"]


def rewritten(text):
    draft = Draft(text)
    rewrite(draft, Settings(profile="chat"))
    return draft


@pytest.mark.parametrize(("message", "said"), CASES)
def test_message(message, said):
    utterance = CHAT.convert(message)
    assert utterance.normalized.replace(" ", "") == said
    assert not utterance.warnings


def test_every_old_face_code_is_named():
    coded = [row[:2] for row in rows("lexicon/faces.tsv") if row[1:] and row[1]]
    assert len(coded) == 105
    assert [rewritten(code).text for _, code in coded] == [name for name, _ in coded]


def test_skipping_emoji_keeps_the_pause_and_the_text():
    utterance = zh2hv.convert("好😂[捂脸]按1️⃣[重要]", profile="chat", emoji="skip")
    assert utterance.normalized == "好，按一[重要]"


def test_a_name_carries_the_span_of_its_picture():
    spans = [(syllable.start, syllable.end) for syllable in CHAT.convert("**好**[捂脸]走").syllables]
    assert spans == [(2, 3), (5, 9), (5, 9), (9, 10)]


def test_only_a_trailing_tilde_lengthens():
    assert [placed.directive for placed in rewritten("好~~ 3~5天").directives] == [Lengthening()]


@given(st.lists(st.sampled_from(FRAGMENTS), max_size=8).map("".join))
def test_no_mark_is_left_unread(message):
    said = CHAT.convert(message).normalized
    assert not [char for char in said if char in "0123456789*#@|^_/" or unicodedata.category(char) == "So"]


@pytest.mark.parametrize(
    ("settled", "rest"),
    [
        ("你好，", ""),
        ("好😂，3*4，(也许，", ""),
        ("| 甲 | 乙 |\n", ""),
        ("```\na\n```\n", ""),
        ("**没有结尾\n", ""),
        ("好，", "**注意，"),
        ("见", "[第一章，"),
        ("看", "http://example.com/a,"),
        ("好", "😂😂"),
        ("好", "[CQ:share,title=甲，\n"),
        ("如下：\n", "```\na，\n"),
        ("", "「甲：好。」\n"),
    ],
)
def test_unfinished_from(settled, rest):
    assert unfinished_from(settled + rest) == len(settled)


@given(
    st.lists(st.sampled_from([message for message, _ in CASES]), min_size=2, max_size=2),
    st.sampled_from("，\n"),
)
def test_more_text_never_changes_a_finished_clause(messages, joint):
    def words(text):
        return re.sub(r"[\s，]", "", rewritten(text).text)

    text = joint.join(messages)
    for mark in re.finditer("[，。！？\n]", text):
        if unfinished_from(head := text[: mark.end()]) == len(head):
            assert words(text).startswith(words(head))


@pytest.mark.parametrize(
    ("message", "said"),
    [
        ("@小王 开会", "小王，开会"),
        ("收到 👍 好的", "收到，点赞，好的"),
        ("早 ★ ★ 晚", "早，晚"),
        ("good job 👍", "good job，点赞"),
    ],
)
def test_an_added_comma_takes_the_place_of_spaces(message, said):
    assert CHAT.convert(message).normalized == said
