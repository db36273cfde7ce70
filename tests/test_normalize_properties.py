"""What holds for the normalizer whatever the input."""

import regex
from hypothesis import given
from hypothesis import strategies as st

from zh2hv.normalize import normalize
from zh2hv.tokens import TEXT

# Random Unicode seldom looks like a date or an address, so half the texts are made of their parts.
PARTS = [*"0129-+*/=.,:~·%$¥@()° \n年月日万个第²mGé—", "00", "86", "2024", "138", "www", "com", "://", "RMB"]
PARTS += [*"^⁻′ⅢⅫ①½㎡wkxIV、至", "验证码", "比分", "元", "℃", "pm", "京A", "***", "110"]
TEXTS = st.text(st.characters(exclude_categories=())) | st.lists(st.sampled_from(PARTS)).map("".join)
# Zeros are where wording goes wrong, so draw them often.
NUMBERS = st.lists(st.sampled_from("0000001223456789"), min_size=1, max_size=16).map("".join).map(int)
DIGITS = {numeral: value for value, numeral in enumerate("零一二三四五六七八九")} | {"两": 2}
PLACES = {"亿": 10**8, "万": 10**4, "千": 1000, "百": 100, "十": 10}


def value_of(words):
    """Read a numeral back, insisting on a 零 exactly where the next lower place is empty."""
    for name, place in PLACES.items():
        high, found, low = words.partition(name)
        if found:
            rest = value_of(low.removeprefix("零")) if low else 0
            assert low.startswith("零") == (0 < rest < place // 10)
            return (value_of(high) if high else 1) * place + rest
    return DIGITS[words]


@given(TEXTS, st.booleans())
def test_tokens_tile_the_text(text, strict):
    at = 0
    for token in normalize(text, strict=strict):
        assert at == token.start < token.end
        assert regex.fullmatch(r"[\p{Han}\p{Latin}'_|]*", token.words)
        if token.kind == TEXT:
            assert token.written == text[at : token.end]
            assert len(token.words) == len(token.written)
        at = token.end
    assert at == len(text)


@given(NUMBERS)
def test_a_number_read_back_is_the_same_number(value):
    (token,) = normalize(f"{value:,}")
    assert value_of(token.words) == value


@given(st.integers(0, 10**10), st.text("0123456789", min_size=1))
def test_a_decimal_read_back_is_the_same_number(whole, fraction):
    (token,) = normalize(f"{whole}.{fraction}")
    before, after = token.words.split("点")
    assert value_of(before) == whole
    assert "".join(str(DIGITS[numeral]) for numeral in after) == fraction


@given(st.text("0123456789+-=.:%$@()abkm "))
def test_full_width_text_is_said_like_clean_text(text):
    wide = "".join("\u3000" if char == " " else chr(ord(char) + 0xFEE0) for char in text)
    assert [(t.words, t.pause) for t in normalize(wide)] == [(t.words, t.pause) for t in normalize(text)]
