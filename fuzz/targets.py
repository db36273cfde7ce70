"""What must hold for any input. Each target takes bytes, and raises if it does not."""

import re
from contextlib import suppress
from functools import cache
from itertools import pairwise

import zh2hv
from zh2hv.hvscript.elements import ScriptError
from zh2hv.hvscript.scanner import scan
from zh2hv.hvscript.script import check, parse, write
from zh2hv.normalize import normalize
from zh2hv.synth.score import score, undefined_voices

# Random bytes seldom make Chinese or a tag, so each byte over 127 stands for a whole piece.
SCRIPT = "HV#C \nHV#C ni3 hao3 wanr2 ng2 ma0 a1 S0 S99 V5 K1 X0 L1 W5 U3 C#2 [注] ü \r\n '99 <99 ?99 *9"
TEXT = """
年 月 日 号 点 分 秒 元 块 万 亿 个 度 第 至 到 一 二 两 十 零 不 好 儿 的 了 张 行 電 验证码 电话
比分 小时 上午 等于 折 楼 ， 。 、 ： ！ … — · “ ” （ ） ¥ ℃ ° ² ½ ① Ⅳ ⅿ ㎏ ㋂ ⓐ ℡ ％ ‰ × ÷ ± ５ ٣ ß
é \u0301 \u200b \u200d \ufe0f \u20e3 😀 🇨 𠀀 〇 々 ⼤ 한 π 2024 12 00 000 13800138000 9999999999999
1,000 kg km/h USD www. .com http:// pm 24/7
"""
PROFILE = """
请按 按 键 或 星号 转 查询 元 万 分 号 第 好 哈 一 二 的 验证码 ， 。 、 ： ～ “ ” （ ） 「 」 ¥ →
＠ ＃ ** ``` ~~ [微笑] [CQ:at,qq= ]( ![ (^_^) T_T /微笑 //@ <br> &amp; http://a.cn 666 2333 +1 yyds
😀 👍🏽 🇨🇳 \u200d \u20e3 ⓐ ㋂ ² ５ 000 12.50 13800138000 ${a} ${a:money} ${a:date} ${a:time}
${a:digits} ${a:phone} ${a:number}
"""
TAGS = """好 一 不 儿 银行 ， 。 年 ¥ ５ ² ⓐ \u200b 😀 2024 12:30 000 &amp; &#x4e00; <!-- -->
<![CDATA[ ]]> <s/> <p/>
<break/> <break_time="3s"/> <mark_name="a"/> \\pau=900\\ \\rspd=300\\ \\vol=9\\ \\vct=70\\ \\rms=1\\ \\rst\\
\\mrk=1\\ \\prn= \\prn=n_i3\\ \\"""
ELEMENTS = """speak s p desc emphasis emphasis_level="reduced" voice_name="K1" prosody_rate="x-fast"
prosody_pitch="+9st"_volume="soft" sub_alias="2个" sub_alias="" phoneme_ph="hao3" phoneme_ph="wanr2_yi1" """
KINDS = (
    "cardinal ordinal digits characters id punctuation telephone fraction score date time currency measure"
)
OPENINGS = [*ELEMENTS.split(), *(f'say-as_interpret-as="{kind}"' for kind in KINDS.split())]
LEXICON = {"银行": "yin2 hang2", "好，一": "text:2个", "a": "ei1", "12": "text:打"}


def spelled(data, pieces):
    return "".join(chr(byte) if byte < 128 else pieces[(byte - 128) % len(pieces)] for byte in data)


def tagged(data):
    """Bytes under 32 open and close elements, so that most documents are well formed."""
    pieces = [piece.replace("_", " ") for piece in TAGS.split()]
    parts, opened = [], []
    for byte in data:
        if byte < len(OPENINGS):
            parts.append(f"<{OPENINGS[byte].replace('_', ' ')}>")
            opened.append(f"</{OPENINGS[byte].partition('_')[0]}>")
        elif byte < 32:
            parts.append(opened.pop() if opened else "\n")
        else:
            parts.append(spelled([byte], pieces))
    return "".join(parts + opened[::-1])


@cache
def frontend(choice, markup):
    profile = ("plain", "chat", "phone", "plain")[choice & 3]
    lexicon = LEXICON if choice & 8 else None
    return zh2hv.Frontend(profile=profile, markup=markup, strict=bool(choice & 4), lexicon=lexicon)


def assert_sound(utterance):
    assert check(utterance.script) == []
    assert re.findall("[a-z]+[0-4]", utterance.script) == [s.spoken for s in utterance.syllables]
    assert all(0 <= s.start < s.end <= len(utterance.text) for s in utterance.syllables)
    utterance.to_dict()
    zh2hv.to_ssml(utterance)


def read(text, choice, markup="none"):
    reader = frontend(choice & 15, markup)
    if choice & 16:
        stream = reader.stream()
        utterances = [u for char in text for u in stream.feed(char)] + stream.close()
    else:
        utterances = [reader.convert(text)]
    for utterance in utterances:
        assert_sound(utterance)


def script(data):
    text = "HV#C" + spelled(data, SCRIPT.split(" "))
    assert "".join(element.text for element in scan(text)) == text
    try:
        elements = parse(text)
    except ScriptError as error:
        assert error.faults == check(text) != []
        return
    assert write(elements) == text
    if not undefined_voices(elements):
        assert all(phrase.frames >= 0 for phrase in score(elements))


def text(data):
    choice, typed = sum(data[:1]), spelled(data[1:], [*TEXT.split(), "\u2028"])
    tokens = normalize(typed, strict=bool(choice & 4), phone=choice & 3 == 2)
    assert all(left.end == right.start < right.end for left, right in pairwise(tokens))
    assert (tokens[-1].end if tokens else 0) == len(typed)
    read(typed, choice)


def profiles(data):
    choice, typed = sum(data[:1]), spelled(data[1:], [*PROFILE.split(), "\u2005"])
    read(typed, choice)
    template, _, value = typed.rpartition("\t")
    with suppress(zh2hv.InputError):
        assert_sound(frontend(choice & 15, "none").convert(template, {"a": value}))


def markup(data):
    choice = sum(data[:1])
    with suppress(zh2hv.InputError):
        if choice & 32:
            read(spelled(data[1:], [piece.replace("_", " ") for piece in TAGS.split()]), choice, "acapela")
        else:
            read(tagged(data[1:]), choice, "ssml")


TARGETS = {target.__name__: target for target in (script, text, profiles, markup)}
