import pytest

import zh2hv
from zh2hv.hvscript.syllables import SYLLABLES
from zh2hv.lexicon.models import pack, unpack
from zh2hv.pinyin import respell
from zh2hv.tables import DATA, rows

CASES = [
    row
    for path in sorted(DATA.glob("corpora/pronounce/*.tsv"))
    for row in rows(f"corpora/pronounce/{path.name}")
]


@pytest.mark.parametrize(("sentence", "word", "spoken"), CASES)
def test_a_word_is_said_as_its_sentence_needs(sentence, word, spoken):
    start = sentence.index(word)
    syllables = [
        s for s in zh2hv.convert(sentence).syllables if s.start < start + len(word) and s.end > start
    ]
    assert " ".join(s.spoken for s in syllables) == spoken


def test_citation_tones_are_those_before_sandhi():
    syllables = zh2hv.convert("不是一个好友").syllables
    assert [s.citation for s in syllables] == ["bu4", "shi4", "yi1", "ge4", "hao3", "you3"]
    assert [s.sandhi for s in syllables] == ["不", "", "一", "", "third tone", ""]


def test_an_erhua_syllable_spans_both_characters():
    assert [(s.start, s.end) for s in zh2hv.convert("去哪儿了").syllables] == [(0, 1), (1, 3), (3, 4)]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("lǜ", "lv4"),
        ("lüe4", "lve4"),
        ("jü3", "ju3"),
        ("ma5", "ma0"),
        ("ma", "ma0"),
        ("ńg", "ng2"),
        ("xyz1", None),
    ],
)
def test_pinyin_is_respelled(written, expected):
    assert respell(written) == expected


@pytest.mark.parametrize(
    "table", ["words", "places", "names", "surnames", "traditional", "characters", "letters", "latin_words"]
)
def test_the_lexicon_holds_only_legal_syllables(table):
    for word, reading, *_ in rows(f"lexicon/{table}.tsv"):
        assert all(syllable[:-1] in SYLLABLES and syllable[-1] in "01234" for syllable in reading.split()), (
            word
        )
        assert table not in ("words", "places", "names") or len(reading.split()) == len(word), word


def test_a_weakened_syllable_keeps_its_citation_tone_and_a_particle_has_none():
    syllables = zh2hv.convert("朋友的裁缝").syllables
    assert [s.citation for s in syllables] == ["peng2", "you3", "de0", "cai2", "feng2"]
    assert [s.spoken for s in syllables] == ["peng2", "you0", "de0", "cai2", "feng0"]


def test_an_unknown_name_is_one_word():
    assert "张帮胜" in [word.text for word in zh2hv.convert("村民张帮胜说").words]


def test_packed_weights_add_up():
    assert unpack(pack([1.5, -2.0, 0.25]) + pack([-3.0, -1.0, 0.5]), 3) == [-1.5, -3.0, 0.75]
