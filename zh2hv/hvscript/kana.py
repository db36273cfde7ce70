"""What HV#G and HV#J can say: tables 13 to 17 of the Global specification."""

from unicodedata import normalize

# Tables 13 to 15, which hold both ways: the letters before the vowel, then kana for a, i, u, e and o.
_ROWS = {
    "": "あ い う え お",
    "x": "ぁ ぃ ぅ ぇ ぉ",
    "k": "か き く け こ",
    "g": "が ぎ ぐ げ ご",
    "s": "さ し す せ そ",
    "z": "ざ じ ず ぜ ぞ",
    "t": "た ち つ て と",
    "d": "だ ぢ づ で ど",
    "n": "な に ぬ ね の",
    "h": "は ひ ふ へ ほ",
    "b": "ば び ぶ べ ぼ",
    "p": "ぱ ぴ ぷ ぺ ぽ",
    "m": "ま み む め も",
    "r": "ら り る れ ろ",
    "y": "や - ゆ - よ",
    "xy": "ゃ - ゅ - ょ",
    "th": "てゃ てぃ てゅ てぇ てょ",
    "dh": "でゃ でぃ でゅ でぇ でょ",
    "f": "ふぁ ふぃ - ふぇ ふぉ",
    "fy": "ふゃ - ふゅ - -",
}
_ROWS |= {f"{row}y": "{0}ゃ - {0}ゅ {0}ぇ {0}ょ".format(_ROWS[row].split()[1]) for row in "kgsztdnhbpmr"}
_SINGLES = {"wa": "わ", "xwa": "ゎ", "nn": "ん", "xtu": "っ", "suxi": "すぃ", "zuxi": "ずぃ"}

# Table 16, which is only read.
_OTHER_ROWS = {
    "ch": "ちゃ ち ちゅ ちぇ ちょ",
    "cy": "ちゃ - ちゅ ちぇ ちょ",
    "j": "じゃ じ じゅ じぇ じょ",
    "jy": "じゃ - じゅ じぇ じょ",
    "sh": "しゃ し しゅ しぇ しょ",
    "v": "ば び ぶ べ ぼ",
}
_OTHER_SINGLES = {
    "fu": "ふ",
    "xtsu": "っ",
    "tsu": "つ",
}  # The table forgets tsu, but the text allows Hepburn.
SHORT_N = "n"  # In no table, but the specification's own "genki" has it before a consonant.

# Table 17, which is only read.
_OTHER_KANA = {"ゐ": "i", "ゑ": "e", "を": "o"}
_OTHER_KANA |= {"う゛ぁ": "ba", "う゛ぃ": "bi", "う゛": "bu", "う゛ぇ": "be", "う゛ぉ": "bo"}


def _spelled(rows: dict[str, str]) -> dict[str, str]:
    return {
        letters + vowel: kana
        for letters, row in rows.items()
        for vowel, kana in zip("aiueo", row.split(), strict=True)
        if kana != "-"
    }


RECOMMENDED = _spelled(_ROWS) | _SINGLES

ROMAN_OF = {kana: roman for roman, kana in RECOMMENDED.items()} | _OTHER_KANA
KANA_OF = RECOMMENDED | _spelled(_OTHER_ROWS) | _OTHER_SINGLES
# Spelled kana by kana, as in kixya, a pair is still one syllable, as it will be in HV#J.
KANA_OF |= {
    roman + ROMAN_OF[pair[1]]: pair
    for pair in RECOMMENDED.values()
    for roman, kana in KANA_OF.items()
    if pair[1:] and kana == pair[0]
}
KANA_OF[SHORT_N] = "ん"
ROMAN_OF |= {normalize("NFD", kana): roman for kana, roman in ROMAN_OF.items()}  # As macOS may save them.


def usual_kana(syllable: str) -> str:
    """Return the kana of tables 13 to 15 that a syllable of HV#G or HV#J stands for."""
    return KANA_OF[ROMAN_OF.get(syllable, syllable)]
