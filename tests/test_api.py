from concurrent.futures import ThreadPoolExecutor

import pytest

import zh2hv


def test_the_json_form():
    record = zh2hv.convert("你好2个").to_dict()
    assert record["text"] == "你好2个"
    assert record["normalized"] == "你好两个"
    assert record["warnings"] == []
    assert record["syllables"][0] == {"start": 0, "end": 1, "citation": "ni3", "spoken": "ni2", "break": 0}


def test_an_expansion_gives_its_span_to_every_syllable():
    assert [(s.start, s.end) for s in zh2hv.convert("共25人").syllables] == [
        (0, 1),
        (1, 3),
        (1, 3),
        (1, 3),
        (3, 4),
    ]


def test_invisible_characters_change_only_the_offsets():
    utterance = zh2hv.convert("\ufeff银\u200b行1\u200d2\u200b")
    assert utterance.script == zh2hv.convert("银行12").script
    assert [(s.start, s.end) for s in utterance.syllables] == [(1, 2), (3, 4), (4, 7), (4, 7)]


def test_colour_codes_are_not_spoken():
    assert zh2hv.convert("\x1b[32m成功\x1b[0m").pinyin == "cheng2 gong1"


def test_what_cannot_be_spoken_is_reported_with_its_place():
    assert zh2hv.convert("你好한국").warnings == ["column 3: skipped '한국', which has no Mandarin reading"]
    (warning,) = zh2hv.convert("你好\n他\U0002ebe0\U0002ebe0").warnings
    assert warning.startswith("line 2, column 2: skipped")


def test_options_become_the_opening_controls():
    assert zh2hv.convert("好", voice="K1", speed=40, volume=5).script == "HV#CK1S40V5hao3."


@pytest.mark.parametrize(
    "options", [{"voice": "K16"}, {"voice": "K1 S9"}, {"speed": 100}, {"volume": 0}, {"speed": "5"}]
)
def test_a_bad_option_is_named(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        zh2hv.Frontend(**options)


def test_threads_may_share_a_frontend():
    texts = [chr(0x5200 + n) + f"市有{n}家银行" for n in range(400)]
    frontend = zh2hv.Frontend()
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(frontend.convert, texts))
    assert together == [frontend.convert(text) for text in texts]


@pytest.mark.parametrize("profile", ["plain", "chat", "phone"])
def test_texts_read_together_are_read_as_each_alone(profile):
    texts = ["验证码是", "381946", "", "还${n}元👍", "한국", "你好", "好"]
    frontend, values = zh2hv.Frontend(profile=profile), {"n": 2}
    assert frontend.convert_all(iter(texts), values) == [frontend.convert(text, values) for text in texts]
    assert frontend.convert_all([]) == []


def test_a_lone_text_is_not_taken_for_a_list():
    with pytest.raises(TypeError, match="list"):
        zh2hv.Frontend().convert_all("你好")
