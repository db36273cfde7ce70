"""Find the Japanese scripts among a file's bytes, and tell Shift-JIS from UTF-8."""

import re
from collections.abc import Iterator
from itertools import pairwise

from zh2hv.files.guessing import UTF8

SHIFT_JIS = "cp932"

# Neither encoding has a line break as a trail byte, so headers can be found before decoding.
_HEADER = rb"(?i)(?<![^\r\n])HV#"


def has_japanese(data: bytes) -> bool:
    return any(header in data for header in (b"HV#G", b"HV#J", b"hv#g", b"hv#j"))


def scripts(data: bytes) -> Iterator[tuple[bytes, bool]]:
    """Cut before each header, and tell whether it is a Japanese one."""
    starts = [header.start() for header in re.finditer(_HEADER, data)]
    for start, end in pairwise([0, *starts, len(data)]):
        if start < end:
            yield data[start:end], data[start : start + 4].upper() in (b"HV#G", b"HV#J")


def likeliest_encoding(script: bytes) -> str:
    """Shift-JIS is seldom UTF-8 even for a character, so UTF-8 with some damage is still told from it."""
    text = script.decode(UTF8, "replace")
    damaged = text.count("\ufffd") - script.count("\ufffd".encode())
    whole = len(text) - damaged - len(text.encode("ascii", "ignore"))
    return UTF8 if damaged <= whole else SHIFT_JIS
