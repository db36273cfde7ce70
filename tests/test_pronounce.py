import pytest

import zh2hv
from zh2hv.hvscript.syllables import SYLLABLES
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


@pytest.mark.parametrize("table", ["words", "characters", "letters", "latin_words"])
def test_the_lexicon_holds_only_legal_syllables(table):
    for word, reading, *_ in rows(f"lexicon/{table}.tsv"):
        assert all(syllable[:-1] in SYLLABLES and syllable[-1] in "01234" for syllable in reading.split()), (
            word
        )
        assert table != "words" or len(reading.split()) == len(word), word
