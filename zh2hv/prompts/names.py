"""A prompt's name: a path under the output folder, with no extension."""

import os
import re
import unicodedata

from zh2hv.audio.formats import extension, names_audio
from zh2hv.errors import InputError

_LONGEST_PART = 240  # Bytes. File systems allow 255, and the extension needs some.
_LONGEST_NAME = 800
_ABSOLUTE = re.compile(r"/|[A-Za-z]:")
_INVISIBLE = re.compile(r"[\u200b\u2060\ufeff]")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_NOT_ON_WINDOWS = re.compile(r'(?i)[<>:"|?*]|\./|(^|/)(con|prn|aux|nul|com\d|lpt\d)($|[./])')


def clean_name(typed: str) -> str:
    """Return a name with forward slashes and no audio extension. Raise InputError if it is unfit."""
    name = unicodedata.normalize("NFC", _INVISIBLE.sub("", typed)).strip().replace("\\", "/")
    if names_audio(name):
        name = name[: -len(extension(name))]
    parts = [part.strip() for part in name.split("/")]
    if not name:
        raise InputError("the name is empty")
    if _CONTROL.search(name):
        raise InputError(f"the name {typed!r} holds a line break or a control character")
    if _ABSOLUTE.match(name) or ".." in parts:
        raise InputError(f"the name {typed} leaves the output folder")
    if parts[-1] in ("", "."):
        raise InputError(f"the name {typed} is a folder's, not a file's")
    name = "/".join(part for part in parts if part not in ("", "."))
    _check_file_system(name)
    return name


def _check_file_system(name: str) -> None:
    try:
        encoded = os.fsencode(name)
    except UnicodeError:
        raise InputError(f"the name {name} needs a UTF-8 locale, or PYTHONUTF8=1") from None
    if len(encoded) > _LONGEST_NAME or max(map(len, encoded.split(b"/"))) > _LONGEST_PART:
        raise InputError(f"the name {name[:20]}... is too long for a file")
    if os.name == "nt" and _NOT_ON_WINDOWS.search(name):
        raise InputError(f"Windows allows no file named {name}")


class TakenNames:
    """Names that differ only in case are one file on Windows and macOS, so they clash everywhere."""

    def __init__(self) -> None:
        self._first: dict[str, tuple[str, int | None]] = {}

    def __contains__(self, name: str) -> bool:
        return name.casefold() in self._first

    def add(self, name: str, row: int | None) -> None:
        if name in self:
            first, first_row = self._first[name.casefold()]
            case = "" if first == name else f" ({first}, which differs only in case)"
            raise InputError(f"the name {name} is a duplicate of row {first_row}{case}")
        self._first[name.casefold()] = name, row
