"""Pinyin as users write it."""

import pytest

from zh2hv.pinyin import parse_reading


@pytest.mark.parametrize(
    ("written", "reading"),
    [
        ("yin2 hang2", "yin2 hang2"),
        ("Yin2Hang2", "yin2 hang2"),
        ("ｙｉｎ２　ｈａｎｇ２", "yin2 hang2"),
        ("yínháng", "yin2 hang2"),
        ("dōngxi", "dong1 xi0"),
        ("ma1 ma5 de0", "ma1 ma0 de0"),
        ("lü4 lv4 lu:4 lǜ lue 4 jv3", "lv4 lv4 lv4 lv4 lve4 ju3"),
        ("ni 3 - hao 3", "ni3 hao3"),
        ("yi 2 - hui r 4", "yi2 huir4"),
        ("wanr2 wánr wan2r wan2 r5 ren2", "wanr2 wanr2 wanr2 wanr2 ren2"),
        ("dingr3", "ding3 er0"),
        ("Xī'ān xīān fāngàn nǚér", "xi1 an1 xi1 an1 fan1 gan4 nv3 er2"),
    ],
)
def test_spellings(written, reading):
    assert parse_reading(written) == tuple(reading.split())


@pytest.mark.parametrize(
    ("written", "cause"),
    [("yin2 hnag2", "'hnag2'"), ("yin2hang7", "'hang7'"), ("yinhang2", "'yinhang2'"), (" ", "empty")],
)
def test_slips_are_named(written, cause):
    with pytest.raises(ValueError, match=cause):
        parse_reading(written)
