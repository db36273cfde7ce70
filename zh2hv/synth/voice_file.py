"""Read the file that defines the voices X0 to X15. docs/audio.md describes it.

version = 1
[X0]
like = K1
shift = 300
"""

import re
import unicodedata
from dataclasses import replace
from typing import Any, get_args

from zh2hv import files
from zh2hv.errors import InputError
from zh2hv.synth.voices import VOICES, Effect, Voice

_VERSION = "1"
_BEGINNING = f'a voices file must begin with "version = {_VERSION}"'
_RANGES = {
    "shift": (-1200, 1200),
    "fixed_hz": (40, 600),
    "formants": (0.7, 1.6),
    "brightness": (-6, 6),
    "breath": (0, 1),
    "vibrato": (0, 200),
}
_CHOICES: dict[str, dict[str, object]] = {
    "like": {f"K{number}": voice for number, voice in enumerate(VOICES)},
    "effect": {effect: effect for effect in get_args(Effect)},
}

_Sections = dict[int, dict[str, Any]]


def read_voices(path: str) -> dict[int, Voice]:
    """Return the voices by their numbers, or raise InputError with the line of the first mistake."""
    name = files.input_name(path)
    # As in a script, only comments go beyond ASCII.
    lines = files.split_lines([files.read_text(path, is_script=True)])
    statements = [(number, text) for number, line in enumerate(lines, 1) if (text := _statement(line))]
    if not statements:
        raise InputError(f"{name} is empty: {_BEGINNING}")
    sections: _Sections = {}
    for index, (number, text) in enumerate(statements):
        try:
            if index == 0:
                _check_version(text)
            elif text.startswith("["):
                _open_section(text, sections)
            else:
                _add_setting(text, sections)
        except InputError as error:
            raise InputError(f"{name}, line {number}: {error}") from None
    return {number: _voice(number, settings) for number, settings in sections.items()}


def _statement(line: str) -> str:
    """Drop the comment, and fold the full-width signs that a Chinese keyboard types."""
    return unicodedata.normalize("NFKC", line).partition("#")[0].replace("−", "-").strip()


def _key_and_value(text: str) -> tuple[str, str]:
    key, _, value = text.partition("=")
    return key.strip().lower(), value.strip().strip("\"'")


def _check_version(text: str) -> None:
    key, value = _key_and_value(text)
    if key != "version":
        raise InputError(_BEGINNING)
    if value != _VERSION:
        raise InputError(f"this zh2hv reads version {_VERSION} of the voices file, not {value!r}")


def _open_section(text: str, sections: _Sections) -> None:
    heading = re.fullmatch(r"\[\s*[Xx](0?[0-9]|1[0-5])\s*\]", text)
    if not heading:
        raise InputError(f"a heading must be [X0] to [X15], not {text!r}")
    if (number := int(heading[1])) in sections:
        raise InputError(f"X{number} is defined twice")
    sections[number] = {}


def _add_setting(text: str, sections: _Sections) -> None:
    key, value = _key_and_value(text)
    if "=" not in text:
        raise InputError(f'expected "setting = value" or a heading such as [X0], not {text!r}')
    if key not in _CHOICES and key not in _RANGES:
        raise InputError(f"unknown setting {key!r}; there are {', '.join([*_CHOICES, *_RANGES])}")
    if not sections:
        raise InputError(f"{key} must come under a heading such as [X0]")
    settings = sections[next(reversed(sections))]
    if key in settings:
        raise InputError(f"{key} is set twice")
    settings[key] = _choice(key, value) if key in _CHOICES else _number(key, value)


def _choice(key: str, value: str) -> object:
    for name, meaning in _CHOICES[key].items():
        if name.lower() == value.lower():
            return meaning
    raise InputError(f"{key} must be one of {', '.join(_CHOICES[key])}, not {value!r}")


def _number(key: str, value: str) -> float:
    low, high = _RANGES[key]
    if re.fullmatch(r"[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)", value) and low <= float(value) <= high:
        return float(value)
    raise InputError(f"{key} must be a number from {low} to {high}, not {value!r}")


def _voice(number: int, settings: dict[str, Any]) -> Voice:
    model: Voice = settings.pop("like", VOICES[0])
    return replace(model, name=f"X{number}", **settings)
