"""HV#G and HV#J: checking, converting, and the files that hold them."""

import sys
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

import zh2hv
from zh2hv.hvscript.kana import KANA_OF, RECOMMENDED
from zh2hv.hvscript.script import check, parse, write

KANA = "HV#JK1[ゾーン]おは'よー、 げんき？20\r\nHV#JC#3ん～。\r\n"  # ゾ and ー end in the bytes of ] and [.
ROMAN = "HV#GK1[ゾーン]oha'yo-, gennki?20\r\nHV#GC#3nn~.\r\n"


def test_marks_controls_comments_and_line_breaks_are_kept():
    assert zh2hv.transcode(KANA, to="G") == ROMAN
    assert zh2hv.transcode(ROMAN, to="J") == KANA
    assert write(parse(KANA)) == KANA


@pytest.mark.parametrize(
    ("roman", "kana"),
    [
        ("shichifujitsuxtsuva", "しちふじつっば"),
        ("suxithidhufyajyocye", "すぃてぃでゅふゃじょちぇ"),
        ("konnyakonnnyakonya", "こんやこんにゃこにゃ"),
        ("konnitiwa. genki?", "こんいちわ。 げんき？"),
        ("o’<ge_nn", "お'<げ_ん"),
    ],
)
def test_spellings_to_kana(roman, kana):
    assert zh2hv.transcode("HV#G" + roman, "J") == "HV#J" + kana


@pytest.mark.parametrize(
    ("kana", "roman"),
    [
        ("ゐゑをう゛ぁう゛う゛ぉ", "ieobabubo"),
        ("＠Ｓ５４Ｃ＃２あ’―〜　［注］＜い＊９９", "@S54C#2a'-~ [注]<i*99"),
        ("V5s51あ-,いｰ｡", "V5S51a-,i-."),
        ("[［］]あ", "[［］]a"),
        (unicodedata.normalize("NFD", "ぎゃぱ"), "gyapa"),
    ],
)
def test_kana_to_spellings(kana, roman):
    assert zh2hv.transcode("HV#J" + kana, "G") == "HV#G" + roman


@given(st.lists(st.sampled_from([*RECOMMENDED.values(), "ん", "んー", "、", " ", "'", "S9", "[注]"])))
def test_kana_survive_the_way_there_and_back(pieces):
    script = "HV#J" + "".join(pieces)
    roman = zh2hv.transcode(script, "G")
    assert zh2hv.transcode(roman, "J") == script
    assert bool(check(roman)) == bool(check(script))


@given(st.sampled_from("GJ"), st.text("anxyksSC#19１ー- ,？[]［］がきゃ゛\u3099😀\n"), st.sampled_from("GJ"))
def test_anything_converts_to_a_valid_script_or_is_refused(source, body, target):
    try:
        converted = zh2hv.transcode(f"HV#{source}{body}", target)
    except zh2hv.InputError:
        assert check(f"HV#{source}{body}") or target == "J"
    else:
        assert all("bytes long" in fault.cause for fault in check(converted))
        converted.encode("cp932" if target == "J" else "utf-8")


def test_every_spelling_counts_as_its_kana():
    for roman in KANA_OF.keys() - {"n"}:
        room = 99 - 2 * len(KANA_OF[roman])
        assert not check(f"HV#G{'<' * room}{roman}.")
        assert check(f"HV#G{'<' * (room + 1)}{roman}.")


@pytest.mark.parametrize(
    ("script", "column", "cause"),
    [
        ("HV#Gak-.", 6, "must follow a vowel or nn"),
        ("HV#Ghon a.", 7, "must follow a vowel or nn"),
        ("HV#Ghon.", 7, "write nn"),
        ("HV#Gkitte.", 7, "write xtute"),
        ("HV#Gla.", 5, "not a syllable of HV#G"),
        ("HV#Gあ.", 5, "written in ASCII"),
        ("HV#Gma1.", 7, "follows nothing"),
        ("HV#G%a.", 5, "not allowed"),
        ("HV#Jあ。ーあ", 7, "follows no syllable"),
        ("HV#Jあコーヒー。", 6, "hiragana"),
        ("HV#JＫ１６あ", 5, "a voice from 0 to 15"),
        ("HV#Jあ。５", 6, "takes no number"),
        ("HV#J［あ", 5, "no closing"),
        ("HV#J［あ［い］", 5, "do not nest"),
        ("hv#jあ", 1, "not HV#J"),
    ],
)
def test_a_slip_is_one_fault_at_its_place(script, column, cause):
    [fault] = check(script)
    assert fault[:2] == (1, column)
    assert cause in fault.cause


@pytest.mark.parametrize(
    ("dialect", "ending", "room"),
    [
        ("G", ".", 99),
        ("G", "???", 99),
        ("G", "?99", 99),
        ("G", "S50", 99),
        ("G", "S50.", 96),
        ("G", "- ~.", 93),
        ("G", "[a注ｱ].", 93),
        ("G", "[abc]", 95),
        ("G", "\n.", 98),
        ("G", "\r\n.", 97),
        ("G", "kya", 97),
        ("J", "。", 99),
        ("J", "？９９", 99),
        ("J", "Ｃ＃２", 99),
        ("J", "Ｓ５０。", 93),
        ("J", "-ー　 。", 91),
        ("J", "う゛ぁ。", 93),
    ],
)
def test_a_phrase_holds_100_bytes(dialect, ending, room):
    start = {"G": "HV#Ga,a", "J": "HV#Jあ、あ"}[dialect]
    assert check(start + "<" * (room - 2) + ending) == []
    assert [fault[:2] for fault in check(start + "<" * (room - 1) + ending)] == [(1, 7)]


@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_files_are_read_however_they_were_saved(run, encoding):
    assert run("transcode", "--to", "G", "-", stdin=KANA.encode(encoding)) == (0, ROMAN, "")


def test_each_script_of_a_file_has_its_own_dialect_and_encoding(run):
    chinese = "HV#C[見\nHV#J 也]hao3.\n".encode("big5")
    data = chinese + KANA.encode("cp932") + ROMAN.encode() + ("HV#J" + "こ" * 40).encode("cp932")
    assert run("check", "-", stdin=data) == (0, "", "")


def test_kana_are_written_in_shift_jis(run, tmp_path):
    assert run("transcode", "--to", "J", "-", "-o", "j.hv", stdin=ROMAN) == (0, "", "")
    assert (tmp_path / "j.hv").read_bytes() == KANA.encode("cp932")


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("HV#Ga.\nHV#Chao3.", "<stdin>:2:1: HV#C is Mandarin"),
        ("HV#Ga[ok\n们].", '<stdin>:2:1: Shift-JIS cannot hold the "们"'),
        ("HV#Jあゔ。", '<stdin>:1:6: "ゔ" is not a syllable'),
        ("", "<stdin>:1:1: the script must begin"),
    ],
)
def test_what_cannot_convert_gives_its_place_and_no_output(run, tmp_path, script, message):
    status, out, err = run("transcode", "--to", "J", "-", "-o", "j.hv", stdin=script)
    assert (status, out, list(tmp_path.iterdir())) == (1, "", [])
    assert message in err


def test_a_long_phrase_converts_with_a_warning(run):
    status, out, err = run("transcode", "--to", "G", "-", stdin="HV#J" + "あ" * 51)
    assert (status, out) == (0, "HV#G" + "a" * 51)
    assert "warning: <stdin>:1:5: this phrase is 102 bytes" in err


@pytest.mark.parametrize("script", [KANA, ROMAN])
def test_a_player_gets_kana_in_shift_jis(run, tmp_path, script):
    (tmp_path / "player.py").write_text("import sys; open('got', 'wb').write(sys.stdin.buffer.read())")
    assert run("render", "-", "--core-command", f'"{sys.executable}" player.py', stdin=script)[0] == 0
    assert (tmp_path / "got").read_bytes() == KANA.encode("cp932")
