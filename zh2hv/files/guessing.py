"""Tell which encoding bytes are in, by how much each reading of them looks like Chinese text."""

import codecs
import re
import unicodedata

UTF8 = "UTF-8"
GB18030 = "GB18030"
BIG5 = "Big5"

SAMPLE_BYTES = 4096

# UTF-32 first: its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32LE",
    codecs.BOM_UTF32_BE: "UTF-32BE",
    codecs.BOM_UTF16_LE: "UTF-16LE",
    codecs.BOM_UTF16_BE: "UTF-16BE",
    codecs.BOM_UTF8: UTF8,
}

# Mean likelihoods of a character. Ordinary text comes to 0.95 or more, random bytes to about 0.3.
_PLAUSIBLE = 0.5
_LIKELY = 0.6
_CERTAIN = 0.9
# Almost any bytes are GB18030, while a Chinese character seldom appears in UTF-8 by chance.
_UTF8_HEAD_START = 0.25

# A short text in GB2312 can be valid UTF-8 by chance: 什么 is "ʲô", 一 is "һ" and 谢谢 is "лл".
# Rare letters, or one Cyrillic letter doubled as a word, give it away.
_ACCIDENTAL_LETTERS = (
    r"[\u01e0-\u01f7\u0220-\u02bf\u0360-\u037f\u03e0-\u03ff\u0460-\u05cf]|\b([\u0430-\u043f])\1\b"
)


def marked_encoding(head: bytes) -> str | None:
    """Return the encoding that a byte-order mark at the start of `head` names."""
    return next((name for mark, name in _BYTE_ORDER_MARKS.items() if head.startswith(mark)), None)


def header_encoding(head: bytes) -> str | None:
    """Return the byte order of a script in UTF-16 that has no mark, which its header shows."""
    return next((name for name in ("UTF-16LE", "UTF-16BE") if head.startswith("HV".encode(name))), None)


def utf16_order(head: bytes) -> str:
    """Return the likelier byte order of UTF-16 that has no mark."""
    return max(("UTF-16LE", "UTF-16BE"), key=lambda name: _likelihood(_read(head, name)))


def is_utf16(head: bytes) -> bool:
    """Tell whether `head`, which has no byte-order mark, is safely taken for UTF-16."""
    has_nul = b"\0" in head  # No other text has one, and in UTF-16 every ASCII character does.
    if not has_nul and (len(head) < 8 or "\ufffd" not in _read(head, UTF8)):
        return False
    return _likelihood(_read(head, utf16_order(head))) >= (_LIKELY if has_nul else _CERTAIN)


def evidence(data: bytes) -> bytes:
    """Return what tells encodings apart: the bytes beyond ASCII, and any that may trail them."""
    return b"".join(re.findall(rb"[\x80-\xff]+[\x00-\x7f]?", data))


def likeliest_encoding(sample: bytes) -> str | None:
    """Return UTF8, GB18030 or BIG5 for some `evidence`, even if damaged; None if it is like none."""
    try:
        return GB18030 if _is_utf8_by_chance(sample, sample.decode(UTF8)) else UTF8
    except UnicodeDecodeError:
        scores = {name: _likelihood(_beyond_ascii(sample, name)) for name in (GB18030, UTF8, BIG5)}
    scores[UTF8] += _UTF8_HEAD_START
    best = max(scores, key=scores.__getitem__)
    return best if scores[best] >= _PLAUSIBLE else None


def _is_utf8_by_chance(sample: bytes, text: str) -> bool:
    if max(text, default="") > "\u05ff" or not re.search(_ACCIDENTAL_LETTERS, text):
        return False
    return "\ufffd" not in _read(sample, "GB2312")


def _read(data: bytes, encoding: str) -> str:
    """Decode the start of `data`, leaving out a character that the cut splits."""
    return codecs.getincrementaldecoder(encoding)("replace").decode(data[:SAMPLE_BYTES])


def _beyond_ascii(sample: bytes, encoding: str) -> str:
    return "".join(char for char in sample[:SAMPLE_BYTES].decode(encoding, "replace") if not char.isascii())


def _likelihood(text: str) -> float:
    return sum(map(_character_likelihood, text)) / len(text) if text else 0


def _character_likelihood(char: str) -> float:
    """Rate a character from 0 to 1. GB2312 and Big5 both put their common characters in a first level."""
    if char.isascii():
        return char.isprintable() or char in "\t\r\n"
    if char == "\ufffd" or unicodedata.category(char) in ("Cc", "Cn", "Co"):
        return 0
    gb2312, big5 = char.encode("gb2312", "ignore"), char.encode("big5", "ignore")
    if b"\xb0" <= gb2312 < b"\xd8" or gb2312[:1] in (b"\xa1", b"\xa3") or b"\xa4" <= big5 < b"\xc6\x7f":
        return 1
    if "\u3400" <= char <= "\u9fff":
        return 0.5 if gb2312 else 0.2
    return 0.5 if char > "\uffff" or not char.isalpha() else 0.3
