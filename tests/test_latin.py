import pytest
from hypothesis import given
from hypothesis import strategies as st

import zh2hv
from zh2hv.hvscript.syllables import SYLLABLES
from zh2hv.pronounce.latin import read_latin
from zh2hv.tables import rows, word_lists


def legal(syllables):
    return bool(syllables) and all(said[:-1] in SYLLABLES and said[-1] in "01234" for said in syllables)


@pytest.mark.parametrize(("word", "reading", "source"), rows("corpora/latin.tsv"))
def test_a_word_is_said_as_in_china(word, reading, source):
    assert read_latin(word) == (reading.split(), source)


@given(st.from_regex(r"[A-Za-z]{1,14}('[A-Za-z]{1,3})?|[a-z]{1,3}[āéǐòüǚñ][a-z]{0,4}", fullmatch=True))
def test_any_word_gets_legal_syllables(word):
    assert legal(read_latin(word)[0])


def test_listed_pinyin_is_legal():
    for readings in word_lists("lexicon/pinyin_names.tsv").values():
        for reading in readings:
            assert legal(reading.translate({ord(tone): tone + " " for tone in "01234"}).split()), reading
    assert set().union(*word_lists("lexicon/pinyin_tones.tsv").values()) <= set(SYLLABLES)


def test_no_word_is_listed_twice():
    words = [row[0] for row in rows("lexicon/latin_words.tsv")]
    words += word_lists("lexicon/latin_lists.tsv")["spelled"]
    assert len(words) == len(set(words))


def test_pinyin_takes_third_tone_sandhi():
    assert [syllable.spoken for syllable in zh2hv.convert("Xiaomi").syllables] == ["xiao2", "mi3"]
