"""Scripts in the public API, where a fault is an InputError. hvscript/ knows no error but its own."""

from typing import Literal

from zh2hv import limits
from zh2hv.errors import InputError
from zh2hv.hvscript.elements import ScriptError
from zh2hv.hvscript.transcoding import transcoded


class FaultyScriptError(ScriptError, InputError):
    """A script cannot be used. `faults` gives each line, column and cause."""


def transcode(script: str, to: Literal["J", "G"]) -> str:
    """Convert Japanese HV-Script between kana and ASCII, keeping every mark, control and comment.

    Args:
        script: One script in HV#G or HV#J, or several that each begin a line.
        to: "J" for kana, which `.encode("cp932")` makes ready for a player, or "G" for ASCII.

    Raises:
        InputError: The script is faulty or in HV#C, or Shift-JIS cannot hold one of its comments.
    """
    if not isinstance(script, str):
        raise TypeError(f"script must be a str, not {type(script).__name__}")
    if to not in ("J", "G"):
        raise InputError(f'to must be "J" or "G", not {to!r}')
    limits.check_script(len(script))
    try:
        return transcoded(script, f"HV#{to}").text
    except ScriptError as error:
        raise FaultyScriptError(error.faults) from None
