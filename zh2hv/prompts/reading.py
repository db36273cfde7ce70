"""Check a list's entries and read their texts. Every fault is found before any sound is made."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from zh2hv import tables
from zh2hv.errors import InputError
from zh2hv.frontend import Frontend
from zh2hv.prompts.headings import folded
from zh2hv.prompts.listing import Entry
from zh2hv.prompts.names import TakenNames, clean_name
from zh2hv.prompts.rows import Spoiled
from zh2hv.settings import Settings, voice_number
from zh2hv.utterance import Utterance

_WHOLE_NUMBER = re.compile(r"([0-9]{1,3})(?:[.,]0+)?")


class PromptsError(InputError):
    """Nothing was written. `faults` has a line for each cause."""

    def __init__(self, faults: list[str]) -> None:
        super().__init__("; ".join(faults))
        self.faults = faults


@dataclass(frozen=True, slots=True)
class Prompt:
    name: str
    place: str
    text: str
    reading: str
    pinyin: str
    script: str
    warnings: list[str]
    is_piece: bool  # A system sound, which the switch joins to others.


class Reader:
    """Takes the options of `Frontend`, and values for the templates of rows that give none."""

    def __init__(self, values: Mapping[str, object], options: Mapping[str, Any]) -> None:
        self._values = {folded(name): value for name, value in values.items()}
        self._voice, self._speed = voice_number(options.get("voice")), options.get("speed")
        self._markup = options.get("markup", "none")
        self._frontend: Callable[..., Frontend] = cache(partial(Frontend, **options))
        self._frontend(voice=self._voice, speed=self._speed, markup=self._markup)  # Checks the options.

    def read(self, entries: Iterable[Entry]) -> list[Prompt]:
        """Return the prompts, or raise PromptsError."""
        prompts, faults = [], []
        names = TakenNames()
        for entry in entries:
            causes: list[str] = []
            with _noting(causes):
                name = clean_name(_usable(entry.name, "the name"))
                if entry.row is None and name in names:
                    continue  # The list has its own.
                names.add(name, entry.row)
            voice, speed = self._voice, self._speed
            with _noting(causes):
                voice = _voice(entry.voice) if entry.voice else voice
            with _noting(causes):
                speed = _speed(entry.speed) if entry.speed else speed
            with _noting(causes):
                said = self._utterance(entry, voice, speed)
            faults += [f"{entry.place}: {cause}" for cause in causes]
            if not causes:
                parts = (said.normalized, said.pinyin, said.script, said.warnings)
                prompts.append(Prompt(name, entry.place, entry.text, *parts, is_piece=entry.row is None))
        if faults:
            raise PromptsError(faults)
        return prompts

    def _utterance(self, entry: Entry, voice: int | None, speed: int | None) -> Utterance:
        if not _usable(entry.text, "the text"):
            raise InputError("the text is empty")
        frontend = self._frontend(voice=voice, speed=speed, markup=self._markup if entry.row else "ssml")
        utterance = frontend.convert(entry.text, _Values(entry.values, self._values))
        if not utterance.syllables and not _has_silence(utterance, frontend):
            raise InputError("the text has nothing that can be spoken")
        return utterance


class _Values(Mapping[str, object]):
    """A row's cells over the values for all rows, by names in any case."""

    def __init__(self, cells: Mapping[str, str], common: Mapping[str, object]) -> None:
        self._values = {**common, **{name: cell for name, cell in cells.items() if cell}}

    def __getitem__(self, name: str) -> object:
        value = self._values[folded(name)]
        return _usable(value, name) if isinstance(value, str) else value

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)


@contextmanager
def _noting(causes: list[str]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        causes.append(str(error))


def _usable(cell: str, what: str) -> str:
    if isinstance(cell, Spoiled):
        raise InputError(f"{what} {cell}")
    return cell


def _has_silence(utterance: Utterance, frontend: Frontend) -> bool:
    """Tell whether a text with no syllables asks for a pause."""
    return utterance.script != frontend.convert("").script


def _voice(cell: str) -> int | None:
    name = folded(_usable(cell, "the voice"))
    if number := _WHOLE_NUMBER.fullmatch(name):
        return voice_number(int(number[1]))
    return voice_number(tables.mapping("rules/prompt_voices.tsv").get(name, name.upper()))


def _speed(cell: str) -> int | None:
    number = _WHOLE_NUMBER.fullmatch(folded(_usable(cell, "the speed")).removeprefix("s"))
    if not number:
        raise InputError(f"speed must be a whole number from 0 to 99, not {cell!r}")
    return Settings(speed=int(number[1])).speed
