"""Input as people save it, and output that is never half written."""

import io
import os
import sys
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zh2hv import files
from zh2hv.errors import InputError

TEXT = "周末去爬山，带3瓶水。\r\nOK，我們八點見𠮷😀\n"
UNICODE = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]


def feed(monkeypatch, chunks):
    """Make standard input a pipe that delivers these chunks; return those not yet read."""
    rest = iter(chunks)
    monkeypatch.setattr(
        sys, "stdin", SimpleNamespace(buffer=SimpleNamespace(read1=lambda _: next(rest, b"")))
    )
    return rest


@pytest.mark.parametrize("encoding", [*UNICODE, "gb18030"])
def test_a_byte_order_mark_is_dropped_however_the_bytes_arrive(encoding, monkeypatch):
    data = ("\ufeff" + TEXT).encode(encoding)
    assert files.decode(data, "x") == TEXT
    feed(monkeypatch, [bytes([byte]) for byte in data])
    assert list(files.split_lines(files.read_pieces("-"))) == TEXT.splitlines()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "gb18030"])
@pytest.mark.parametrize("text", [TEXT, "今天不下雨", "一\n", "hello\n", "什么\n", "谢谢\n", "😀\n"])
def test_encodings_are_told_apart_without_a_mark(text, encoding):
    assert files.decode(text.encode(encoding), "x") == text


@pytest.mark.parametrize("text", ["", "café", "25°C", "3×4", "¥5", "nǐ hǎo", "да", "Привет", "αβ", "ʕ•ᴥ•ʔ"])
def test_utf8_without_chinese_stays_utf8(text):
    assert files.decode(text.encode(), "x") == text


def test_the_guess_waits_for_evidence(monkeypatch):
    feed(monkeypatch, [b"ascii\n" * 20_000, "晚安\n".encode("gbk"), "小\n".encode("gbk")])
    assert list(files.split_lines(files.read_pieces("-")))[-2:] == ["晚安", "小"]


@pytest.mark.parametrize("text", ["你好", "請問車站怎麼走？", "多謝", "台灣"])
def test_big5_is_recognised_and_read_on_request(text):
    with pytest.raises(InputError, match="--encoding big5"):
        files.decode(text.encode("big5"), "x")
    assert files.decode(text.encode("big5"), "x", "big5") == text


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-16-be"])
def test_named_utf16_needs_no_mark(encoding):
    assert files.decode("你好".encode(encoding), "x", "UTF16") == "你好"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("好\r\n明天见".encode()[:-1], "line 2: not valid UTF-8"),
        ("明天见".encode()[:-1], "not valid UTF-8"),
        ("谢谢！".encode()[:-1], "not valid UTF-8"),
        ("谢谢你".encode()[:-1], "not valid UTF-8"),
        ("こんにちは".encode("shift_jis"), "--encoding"),
        ("明天见".encode("gbk")[:-1], "not valid GB18030"),
        ("明天见".encode("utf-16")[:-1], "not valid UTF-16"),
        ("déjà vu".encode("latin-1"), "--encoding"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", "binary"),
        (bytes(100), "binary"),
        ("\ufeff好\n\0".encode(), "line 2: a NUL byte"),
    ],
)
def test_what_is_not_text_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        files.decode(data, "x")


@given(st.binary())
def test_any_bytes_give_text_or_one_line(data):
    try:
        text = files.decode(data, "x")
    except InputError as error:
        assert str(error).isprintable()
    else:
        assert b"\0" not in text.encode()


@given(st.lists(st.text("a\r\n\u2028\x85\f", max_size=4)))
def test_lines_do_not_depend_on_where_pieces_are_cut(pieces):
    expected = [line.removesuffix("\n") for line in io.StringIO("".join(pieces), newline=None)]
    assert list(files.split_lines(pieces)) == expected


@pytest.mark.parametrize("first", [b"a\n", b"a\r"])
def test_a_line_is_handed_on_before_the_next_is_read(first, monkeypatch):
    unread = feed(monkeypatch, [first, b"b\n"])
    assert next(files.split_lines(files.read_pieces("-"))) == "a"
    assert list(unread) == [b"b\n"]


def test_output_keeps_links_and_permissions(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_bytes(b"old")
    target.chmod(0o640)
    link.symlink_to(target)
    with files.open_output(str(link)) as file:
        file.write(b"new")
        file.flush()
        assert target.read_bytes() == b"old"
    assert link.is_symlink()
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == (b"new", 0o640)


def test_an_interrupted_output_leaves_nothing(tmp_path):
    with pytest.raises(KeyboardInterrupt), files.open_output(str(tmp_path / "out")) as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name", ["", "missing/out", "new/"])
def test_an_impossible_output_is_refused(tmp_path, name):
    with pytest.raises(InputError, match="cannot write"), files.open_output(f"{tmp_path}{os.sep}{name}"):
        pass
    assert list(tmp_path.iterdir()) == []
