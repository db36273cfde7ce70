"""When each syllable and event comes, in seconds, and the files that say so."""

import json
from collections.abc import Callable
from typing import TypedDict

from zh2hv.audio.formats import extension
from zh2hv.errors import InputError
from zh2hv.files import STANDARD_OUTPUT


class SyllableTime(TypedDict):
    syllable: str
    start: float
    end: float


class EventTime(TypedDict):
    event: str
    time: float


class Timings(TypedDict):
    syllables: list[SyllableTime]
    events: list[EventTime]


def _as_json(timings: Timings) -> str:
    return json.dumps(timings) + "\n"


def _as_srt(timings: Timings) -> str:
    return "".join(
        f"{number}\n{_clock(cue['start'])} --> {_clock(cue['end'])}\n{cue['syllable']}\n\n"
        for number, cue in enumerate(timings["syllables"], 1)
    )


def _clock(time: float) -> str:
    seconds, milliseconds = divmod(round(time * 1000), 1000)
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02},{milliseconds:03}"


FORMATS = {".json": _as_json, ".srt": _as_srt}


def formatter_for(path: str) -> Callable[[Timings], str]:
    """Return what words the timings for a file of this name. Standard output takes JSON."""
    if path in STANDARD_OUTPUT:
        return _as_json
    if extension(path) not in FORMATS:
        raise InputError(f"cannot write {path}: a timings file must end in {' or '.join(FORMATS)}")
    return FORMATS[extension(path)]
