"""Users' lexicons: what their entries do, and the files that hold them."""

import pytest

import zh2hv
from zh2hv.errors import InputError


def said(text, lexicon):
    return zh2hv.convert(text, lexicon=lexicon).pinyin


@pytest.mark.parametrize(
    ("text", "lexicon", "pinyin"),
    [
        ("银行行长", {"银": "yin4"}, "yin4 hang2 hang2 zhang3"),
        ("2行字", {"行": "hang2"}, "liang3 hang2 zi4"),
        ("¥5万", {"万": "wan1"}, "wu3 wan1 yuan2"),
        ("朝阳区", {"朝": "zhao4", "朝阳": "zhāo yáng", "阳区": "yang4 qu4"}, "zhao1 yang2 qu1"),
        ("朝陽", {"朝阳": "zhao4 yang2"}, "zhao4 yang2"),
        ("朝阳", {"朝陽": "zhao4 yang2"}, "zhao4 yang2"),
        ("乾，干活", {"乾": "qian2"}, "qian2 gan4 huo2"),
        ("去玩儿", {"玩儿": "wanr4"}, "qu4 wanr4"),
        ("花儿", {"花儿": "hua1 er2"}, "hua1 er2"),
        ("𠀀", {"𠀀": "he1"}, "he1"),
        ("瓩", {"瓩": "pinyin: qian1 wa3"}, "qian1 wa3"),
        ("甲乙", {"甲乙": "jia3 yi3"}, "jia2 yi3"),
        ("一个", {"一个": "yi1 ge4"}, "yi2 ge4"),
        ("一个", {"一个": "spoken: yi1 ge4"}, "yi1 ge4"),
        ("１２个", {"12": "yao1 er4"}, "yao1 er4 ge4"),
        ("120，1.12", {"12": "yao1 er4"}, "yi4 bai3 er4 shi2 yi1 dian3 yi1 er4"),
        ("ｓｑｌ", {"SQL": "xi1 kou3"}, "xi1 kou3"),
        ("US us", {"US": "美国", "us": "我们"}, "mei3 guo2 wo3 men0"),
        ("甲", {"甲": "乙丁", "乙": "丙", "丁": "ding4"}, "yi3 ding4"),
        ("甲乙", {"甲": "text:"}, "yi3"),
        ("甲", [{"甲": "jia1"}, {"甲": "jia4"}], "jia4"),
    ],
)
def test_entries(text, lexicon, pinyin):
    assert said(text, lexicon) == pinyin


def test_latin_entries_match_whole_words():
    assert said("said", {"AI": "人工智能"}) == said("said", None)


def test_offsets_are_those_of_the_typed_text():
    utterance = zh2hv.convert("AI银行", lexicon={"AI": "智能", "银行": "yin2 xing2"})
    assert [(s.start, s.end) for s in utterance.syllables] == [(0, 2), (0, 2), (2, 3), (3, 4)]


def test_frontends_share_nothing():
    first, second = (zh2hv.Frontend(lexicon={"银行": reading}) for reading in ("yin2 xing2", "yin4 hang4"))
    assert [f.convert("银行").pinyin for f in (first, second, zh2hv.Frontend())] == [
        "yin2 xing2",
        "yin4 hang4",
        "yin2 hang2",
    ]


PLS = """<?xml version="1.0"?>
<lexicon version="1.0" xmlns="http://www.w3.org/2005/01/pronunciation-lexicon" alphabet="x-microsoft-sapi">
<lexeme><grapheme>銀行</grapheme><phoneme>yin 1 - xing 1</phoneme>
<phoneme prefer="true">yin 2 - xing 2</phoneme></lexeme>
<lexeme><grapheme>AI</grapheme><phoneme>ai 4</phoneme><alias>智能</alias></lexeme>
</lexicon>"""


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030", "big5"])
@pytest.mark.parametrize(
    "content",
    [
        "# zh2hv-lexicon 1\n銀行\tyin2 xing2\tnote\n\nAI\t智能\n",
        'My words,,\r\nid,Pinyin,Word\r\n1,"yin2 xing2",銀行\r\n,,\r\n2,智能,AI\r\n',
        "\t銀行\t\tyin2 xing2\n\tAI\t\t智能",
        "銀行;yin2xing2\nAI;智能",
        "銀行 yin2 xing2\nAI 智能\n",
        "銀行: yin2 xing2 # note\n銀行: yin2 hang2\nAI: 智能\n",
        PLS,
    ],
)
def test_formats(tmp_path, content, encoding):
    path = tmp_path / "words"
    path.write_bytes((content + "\n" + "# 這是我們的詞典\n" * (content != PLS)).encode(encoding))
    assert said("AI银行", path) == "zhi4 neng2 yin2 xing2"


def test_phrase_data_joins_erhua(tmp_path):
    (tmp_path / "words").write_text("花儿: huà er\n", "utf-8")
    assert said("花儿", tmp_path / "words") == "huar4"


def test_jieba_fixes_and_splits_words_and_hides_no_reading(tmp_path):
    (tmp_path / "words").write_text("江大桥 20 nr\n今天天气 0\n蓝海银行\nC++ 3 nz\n", "utf-8")
    lexicon = [{"银行": "yin2 xing2"}, tmp_path / "words"]
    words = zh2hv.convert("市长江大桥，今天天气", lexicon=lexicon).words
    assert [word.text for word in words] == ["市长", "江大桥", "今天", "天气"]
    assert said("蓝海银行", lexicon) == "lan2 hai3 yin2 xing2"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("甲\tjia3\n银行\tyin2 hnag2", "line 2: 'hnag2' is not a pinyin syllable"),
        ("\n银行\tyin2", "line 2: '银行' has 2 characters but 1 syllable"),
        ("银行\tyin hang", "line 1: 'yin hang' has no tones"),
        ("甲\tjia3\n银行", "line 2: expected a word, a tab"),
        ("甲\tjia3\n\tyin2", "line 2: the word is missing"),
        ("银行\tyin hnag", "line 1: 'yin hnag' has no tones"),
        ("yin2 hang2,银行", "line 1: the word must come before its pinyin"),
        ("银行: yín", "line 1: '银行' has 2 characters"),
        ("# zh2hv-lexicon 2", "line 1: this zh2hv reads version 1"),
        (PLS.replace("x-microsoft-sapi", "ipa"), "line 3: the alphabet 'ipa'"),
        (PLS.replace("</alias>", ""), "line 5: malformed XML"),
        (
            '<!DOCTYPE lexicon [<!ENTITY e SYSTEM "other">]><lexicon/>',
            "line 1: a lexicon may not use entities",
        ),
    ],
)
def test_bad_entries(tmp_path, content, cause):
    (tmp_path / "words").write_text(content, "utf-8")
    with pytest.raises(InputError, match=f"words, {cause}"):
        zh2hv.Frontend(lexicon=tmp_path / "words")


def test_explain_names_file_and_line(run, tmp_path):
    (tmp_path / "my.tsv").write_text("银行\tyin2 xing2\nAI\t智能\n", "utf-8")
    status, out, _ = run("explain", "--lexicon", "my.tsv", "AI银行")
    assert status == 0
    assert [row[-14:] for row in out.splitlines()[1:3]] == ["my.tsv, line 2", "my.tsv, line 1"]
