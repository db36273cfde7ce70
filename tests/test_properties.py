import re
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

import zh2hv
from zh2hv.hvscript.script import check

PIECES = [
    *"你好一不儿很点年月个元万零十两著0123456789.,:-/+%¥ \n?!、“（[]Ww\u200b😀",
    "K5",
    "S99",
    "HV#C",
    "装窗",
    "玩儿",
]
texts = st.text(st.characters()) | st.lists(st.sampled_from(PIECES), max_size=80).map("".join)


@given(texts, st.booleans())
def test_any_text_gives_a_valid_script_of_just_its_spoken_syllables(text, strict):
    utterance = zh2hv.convert(text, strict=strict)
    assert check(utterance.script) == []
    assert re.findall("[a-z]+[0-4]", utterance.script) == [s.spoken for s in utterance.syllables]
    assert not re.search(r"[A-Z\[]", utterance.script[4:])


@given(texts)
def test_offsets_are_ordered_and_in_range(text):
    spans = [(s.start, s.end) for s in zh2hv.convert(text).syllables]
    assert all(0 <= start < end <= len(text) for start, end in spans)
    assert all(left == right or left[1] <= right[0] for left, right in pairwise(spans))
