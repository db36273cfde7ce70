import re
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import zh2hv
from zh2hv.hvscript.script import check
from zh2hv.markup.say_as import say_as


def ssml(text, **options):
    return zh2hv.convert(text, markup="ssml", **options)


def acapela(text, **options):
    return zh2hv.convert(text, markup="acapela", **options)


def assert_sound(utterance):
    """The script is valid, and says the syllables and breaks that the utterance lists."""
    assert check(utterance.script) == []
    written = re.findall(r"([a-z]+[0-4])([^a-z]*)", utterance.script)
    assert [said for said, _ in written] == [syllable.spoken for syllable in utterance.syllables]
    for (_, marks), syllable in zip(written, utterance.syllables, strict=True):
        level = 4 if re.search("[.?*]", marks) else 3 if "," in marks else 2 if " " in marks else 0
        assert level == syllable.break_ or (not level and syllable.break_ <= 2)
    assert re.findall("U([0-9])", utterance.script) == [str(n % 10) for n in range(len(utterance.bookmarks))]


@pytest.mark.parametrize(
    ("text", "script"),
    [
        (r"你好\Pau=200\世界", "ni2hao3  shi4jie4."),
        (r"你好\pau=500\世界", "ni2hao3, ,,,shi4jie4."),
        (r"好。\pau=300\走", "hao3.  ,,,zou3."),
        ("\\pau=300\\", ",,,"),
        (r"\rspd=200\快\pau=100\跑", "S83kuai4  pao3."),
        (r"\RSPD=150\\vol=50\\vct=120\快\rst\慢", "S72V3D#2kuai4S50C2man4."),
        (r"\mrk=7\天\mrk=8\。", "U0tian1U1."),
        ("\\prn=sh sh_i2 u:e4 _ ui2 l u:4 d e5 iu3 \\", "shi2yue4 wei2lv4de0you3."),
    ],
)
def test_acapela_scripts(text, script):
    utterance = acapela(text)
    assert (utterance.script, utterance.warnings) == ("HV#C" + script, [])


@pytest.mark.parametrize(
    ("text", "script"),
    [
        ('姓<phoneme alphabet="sapi" ph="zeng 1">曾</phoneme>', "xing4zeng1."),
        ('<phoneme py="yi1">一</phoneme>个', "yi1ge4."),
        ('<sub alias="世卫">WHO</sub>', "shi4wei4."),
        ("<s>天</s><s>地！</s>", "tian1.  di4*"),
        ("<speak>\n  天\n  <mark name='a'/>\n  地\n</speak>\n", "tian1U0di4."),
        ("<speak>天</speak>\n<speak>地</speak>", "tian1, di4."),
        ('<emphasis level="strong">天，地</emphasis>人', "<<tian1, <<di4=ren2."),
        ('<voice name="K3">天</voice>地', "K3tian1K0di4."),
        (
            '<prosody rate="+100%">天<prosody rate="-50%" volume="-6dB">地</prosody></prosody>人',
            "S83tian1S50V3di4V4ren2.",
        ),
        ('<speak rate="500" volume="100">天</speak>', "S83V5tian1."),
        ('天<silence time="0.2s">地', "tian1  di4."),
        (
            '<?xml version="1.0"?><!DOCTYPE speak SYSTEM "a.dtd">'
            "<speak><!-- 注 -->&#x5929;<![CDATA[地]]></speak>",
            "tian1di4.",
        ),
    ],
)
def test_ssml_scripts(text, script):
    utterance = ssml(text)
    assert (utterance.script, utterance.warnings) == ("HV#C" + script, [])


def test_relative_controls_start_from_the_settings():
    utterance = ssml('<prosody rate="2" volume="loud">天</prosody>地', speed=17, volume=2)
    assert utterance.script == "HV#CS17V2S66V3tian1S17V2di4."


def test_spelling():
    assert acapela(r"\rms=1\ab12\rms=0\，12").normalized == "a b一二，十二"


def test_offsets_are_those_of_the_content():
    text = '<speak>我<sub alias="世卫">WHO</sub>&#22909;</speak>'
    assert [text[s.start : s.end] for s in ssml(text).syllables] == ["我", "WHO", "WHO", "&#22909;"]


@pytest.mark.parametrize("text", ["银|行", "1|00元", "3.|14", "统|一思想", "一|定", "138|12345678", "玩|儿"])
@pytest.mark.parametrize("tag", ["\\mrk=1\\", "\\vol=50\\", "\\pau=200\\", "\\pau=900\\"])
def test_a_tag_inside_a_word_leaves_its_reading(text, tag):
    utterance = acapela(text.replace("|", tag))
    assert utterance.pinyin == zh2hv.convert(text.replace("|", "")).pinyin
    assert_sound(utterance)


def test_a_trailing_tilde_lengthens():
    assert zh2hv.convert("好的~", profile="chat").script == "HV#Chao3de0-."


@pytest.mark.parametrize(
    ("read", "text", "warning"),
    [
        (acapela, r"天\foo=1\地", "column 2: ignored the unknown tag 'foo'"),
        (acapela, r"\rspd=50\天", "speed is out of range"),
        (acapela, r"天\pau=999999\地", "cut to the longest"),
        (acapela, "\\prn=t ian1 @\\", "ignored the phones '@'"),
        (acapela, r"3\pau=300\0", "a pause inside a number"),
        (ssml, "<mstts:x>天</mstts:x>", "unknown tag 'mstts:x'"),
        (ssml, '<phoneme alphabet="ipa" ph="a">天</phoneme>', "alphabet 'ipa'"),
        (ssml, '<phoneme ph="tian1">天地</phoneme>', "one syllable for each"),
        (ssml, '<say-as interpret-as="date">2023-2-29</say-as>', "no such day"),
        (ssml, '<voice name="S99">天</voice>', "unknown voice"),
    ],
)
def test_warnings(read, text, warning):
    utterance = read(text)
    assert [warning in given for given in utterance.warnings] == [True]
    assert_sound(utterance)


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (acapela, "天\n地\\pau=5", "line 2, column 2: .*no closing backslash"),
        (acapela, "\\pau=x\\", "needs a number"),
        (ssml, "<speak>\r\n<s>天</speak>", "line 2, column 5: .*'s' must be closed"),
        (ssml, "<speak>天", "line 1, column 1: .*never closed"),
        (ssml, "A&B", "column 2: .*&amp;"),
        (ssml, "<break time=1s/>", "malformed"),
        (ssml, '天<break time="soon"/>', "column 2: time"),
        (ssml, '天<phoneme ph="xx3">地</phoneme>', "column 2: .*xx3"),
        (ssml, '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "DTD"),
        pytest.param(ssml, "<s>" * 101 + "</s>" * 101, "more than 100 deep", id="deep"),
    ],
)
def test_malformed_markup(read, text, message):
    with pytest.raises(zh2hv.InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("kind", "value", "form", "words"),
    [
        ("cardinal", "-013800", "", "负一万三千八百"),
        ("ordinal", "2", "", "第二"),
        ("digits", "２０２１", "", "二零二一"),
        ("telephone", "13812345678", "", "幺三八_幺二三四_五六七八"),
        ("telephone", "110", "", "幺幺零"),
        ("fraction", "1 2/3", "", "一又三分之二"),
        ("score", "3:2", "", "三比二"),
        ("date", "05/03/2024", "dmy", "二零二四年三月五日"),
        ("date", "20240305", "", "二零二四年三月五日"),
        ("date", "10-1", "", "十月一日"),
        ("time", "2:05pm", "", "下午两点零五分"),
        ("currency", "2.00", "", "两元"),
        ("currency", "-$30", "", "负三十美元"),
    ],
)
def test_say_as(kind, value, form, words):
    assert say_as(kind, value, form) == words


TEXTS = [
    "你好",
    "展览馆",
    "一会儿",
    "不",
    "一",
    "女",
    "略",
    "装潢" * 9,
    "123",
    "Hello",
    "m",
    "K5",
    "，",
    "？",
    "！",
    " ",
    "&lt;",
]
POINTS = ['<mark name="a"/>', '<mark name="[S9"/>' * 55, '<break time="0.2s"/>', '<break time="2s"/>']
WRAPPERS = [
    "<s>{}</s>",
    "<p>{}</p>",
    '<emphasis level="strong">{}</emphasis>',
    '<emphasis level="reduced">{}</emphasis>',
    '<voice name="K15"><prosody rate="x-fast" pitch="+1st" volume="soft">{}</prosody></voice>',
    '<phoneme ph="zhuang4 hao3">{}</phoneme>',
    '<sub alias="S99">{}</sub>',
    *(f'<say-as interpret-as="{kind}">{{}}</say-as>' for kind in ("digits", "date", "time", "currency")),
]
DOCUMENTS = st.recursive(
    st.sampled_from(TEXTS + POINTS),
    lambda inner: st.builds(str.format, st.sampled_from(["{}", *WRAPPERS]), st.lists(inner).map("".join)),
    max_leaves=25,
)


@given(st.lists(DOCUMENTS, max_size=8).map("".join), st.sampled_from(["py", "sapi"]))
def test_any_document_gives_a_sound_script_and_reads_back(document, alphabet):
    utterance = ssml(document, voice="K14", speed=10, volume=5)
    assert_sound(utterance)
    exported = zh2hv.to_ssml(utterance, alphabet)
    assert ElementTree.fromstring(exported).tag.endswith("speak")
    assert ssml(exported).pinyin == utterance.pinyin


def test_export():
    utterance = zh2hv.convert("略、玩儿吗？OK")
    assert zh2hv.to_ssml(utterance).startswith(
        '<speak><phoneme alphabet="py" ph="lve4">略</phoneme><break time="100ms"/>'
    )
    assert re.findall('ph="(.*?)"', zh2hv.to_ssml(utterance, "sapi")) == ["lue 4", "wan r 2", "ma 5"]
    assert zh2hv.to_ssml(utterance).endswith("？OK。</speak>")
    with pytest.raises(ValueError, match="alphabet"):
        zh2hv.to_ssml(utterance, "ipa")


def test_a_pause_keeps_short_numbers_apart():
    assert zh2hv.convert(r"3\pau=300\2\pau=300\1", markup="acapela").pinyin == "san1 er4 yi1"
