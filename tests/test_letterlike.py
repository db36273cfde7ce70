import pytest

import zh2hv


@pytest.mark.parametrize("profile", ["plain", "chat", "phone"])
@pytest.mark.parametrize(
    ("typed", "written_out"),
    [("℡62345678", "电话62345678"), ("㋂㏠㍛", "3月1日3点"), ("5㋀", "5 1月"), ("ⓞⓚ", "ok"), ("3㎧", "3m/s")],
)
def test_a_symbol_reads_like_the_text_that_it_stands_for(typed, written_out, profile):
    utterance = zh2hv.convert(typed, profile=profile)
    assert (utterance.script, utterance.warnings) == (zh2hv.convert(written_out, profile=profile).script, [])
    assert utterance.syllables[-1].end == len(typed)


def test_emoji_stay_silent():
    assert zh2hv.convert("好™㊗🈚").pinyin == "hao3"
