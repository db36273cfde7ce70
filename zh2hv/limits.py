"""How much an input may ask for. Past a limit it is refused, before the memory or the disk is spent.

The bounds on a script's faults are in hvscript/checker.py, as that package imports nothing from here.
"""

from collections.abc import Iterable

from zh2hv.errors import InputError

UNIT_CHARACTERS = 5_000_000  # A text, a line, or a clause of a stream.
SCRIPT_CHARACTERS = 30_000_000  # Room for the script of the longest prose.
FILE_MEGABYTES = 50  # Of a file that is held whole: a lexicon or a prompt list.
WORKBOOK_MEGABYTES = 50  # Unpacked.
MARKUP_DEPTH = 100
PAUSE_SECONDS = 60  # Of one tag. A longer pause is cut, with a warning.
AUDIO_HOURS = 48
WAV_SAMPLES = 2**31  # The format counts bytes in 32 bits.
HELD_SAMPLES = 200_000_000  # By `render`, at four bytes each.


def check_unit(length: int, name: str = "the text") -> None:
    if length > UNIT_CHARACTERS:
        raise InputError(f"{name} is over the limit of {UNIT_CHARACTERS:,} characters; split it")


def check_script(length: int, name: str = "the script") -> None:
    if length > SCRIPT_CHARACTERS:
        raise InputError(f"{name} is over the limit of {SCRIPT_CHARACTERS:,} characters; split it")


def whole_file(chunks: Iterable[bytes], name: str) -> bytes:
    data = bytearray()
    for chunk in chunks:
        data += chunk
        if len(data) > FILE_MEGABYTES * 10**6:
            raise InputError(f"{name} is over the limit of {FILE_MEGABYTES} MB")
    return bytes(data)


def check_audio(seconds: float) -> None:
    _check_length(seconds, AUDIO_HOURS * 3600, "; split it")


def check_wav(seconds: float, rate: int) -> None:
    _check_length(seconds, WAV_SAMPLES / rate, f" that a WAV file holds at {rate} Hz; write FLAC")


def check_held_audio(seconds: float, rate: int) -> None:
    _check_length(seconds, HELD_SAMPLES / rate, f" in memory at {rate} Hz; use the command, which streams")


def _check_length(seconds: float, most: float, advice: str) -> None:
    if seconds > most:
        asked, allowed = seconds / 3600, most / 3600
        raise InputError(
            f"about {asked:,.1f} hours of audio is over the limit of {allowed:.3g} hours{advice}"
        )
