"""What the values of SSML's attributes mean. A value that means nothing raises ValueError."""

import re
from collections.abc import Mapping
from typing import TypeVar

from zh2hv.markup.delivery import Delivery
from zh2hv.markup.untagging import quoted
from zh2hv.synth.voices import VOICES

_Meaning = TypeVar("_Meaning")

_QUANTITY = re.compile(r"([-+]?)([0-9]{1,12}(?:\.[0-9]*)?|\.[0-9]+) *([a-z%]*)")
_STRENGTHS = {"none": 0, "x-weak": 0.25, "weak": 0.5, "medium": 0.75, "strong": 1, "x-strong": 1.25}
_EMPHASES = {"reduced": -1, "none": 0, "moderate": 1, "strong": 2}
_FIELDS = {"rate": "rate", "pitch": "pitch", "volume": "loudness"}
_LABELS: dict[str, dict[str, float]] = {
    "rate": {"x-slow": 0.5, "slow": 0.64, "medium": 1, "default": 1, "fast": 1.55, "x-fast": 2},
    "pitch": {"x-low": 0.55, "low": 0.8, "medium": 1, "default": 1, "high": 1.2, "x-high": 1.45},
    "volume": {"silent": 0, "x-soft": 0.25, "soft": 0.5, "medium": 1, "default": 1, "loud": 2, "x-loud": 2.5},
}
_VOICES = {"male": 0, "female": 1} | {f"k{number}": number for number in range(len(VOICES))}
_VOICES |= {voice.name.lower(): number for number, voice in enumerate(VOICES)}
_AZURE_VOICES = {"zh-cn-yun": 0, "zh-cn-xiao": 1}
_MOST_STEPS = 200  # Semitones or decibels. More could overflow a power.


def pause_seconds(attributes: dict[str, str]) -> float:
    if (time := attributes.get("time")) is None:
        return _chosen("strength", attributes.get("strength", "medium"), _STRENGTHS)
    _, number, unit = _quantity("time", time)
    if number < 0 or unit not in ("s", "ms", ""):
        raise ValueError(f"time must be like 500ms or 2s, not {quoted(time)}")
    return number if unit == "s" else number / 1000


def emphasis_level(attributes: dict[str, str]) -> int:
    return _chosen("level", attributes.get("level", "moderate"), _EMPHASES)


def voice_named(name: str) -> int | None:
    name = name.lower()
    return next(
        (voice for start, voice in _AZURE_VOICES.items() if name.startswith(start)), _VOICES.get(name)
    )


def with_prosody(delivery: Delivery, attributes: dict[str, str], voice: int) -> Delivery:
    """Apply <prosody>. A change builds on the enclosing delivery; a label or a level does not."""
    for name, field in _FIELDS.items():
        if value := attributes.get(name):
            factor = _factor(name, value, getattr(delivery, field), VOICES[voice].hz)
            delivery = delivery.with_factor(field, factor)
    return delivery


def with_speak(delivery: Delivery, attributes: dict[str, str]) -> Delivery:
    """Apply Alibaba's attributes of <speak>."""
    for name, field in _FIELDS.items():
        if value := attributes.get(name):
            _, number, unit = _quantity(name, value)
            if unit:
                raise ValueError(f"{name} on speak must be a plain number, not {quoted(value)}")
            if name == "volume":
                number /= 50
            elif not 0.5 <= number <= 2:  # -500 is half, and 500 is double.
                number = 1 + number / 500 if number > 0 else 1 / (1 - number / 500)
            delivery = delivery.with_factor(field, number)
    return delivery


def _factor(name: str, value: str, current: float, hertz: float) -> float:
    if value.lower() in _LABELS[name]:
        return _LABELS[name][value.lower()]
    is_change, number, unit = _quantity(name, value)
    match name, unit:
        case _, "%":
            return current * (1 + number / 100)
        case "rate", "" if number >= 0:
            return number
        case "pitch", "st":
            return current * 2 ** (min(number, _MOST_STEPS) / 12)
        case "pitch", "hz":
            return current * is_change + number / hertz
        case "volume", "db":
            return current * 10 ** (min(number, _MOST_STEPS) / 20)
        case "volume", "":
            return current * is_change + number / 100
    raise ValueError(f"{name} cannot be {quoted(value)}")


def _quantity(name: str, value: str) -> tuple[bool, float, str]:
    """Return whether a value has a sign, its number and its unit."""
    if not (found := _QUANTITY.fullmatch(value.lower())):
        raise ValueError(f"{name} cannot be {quoted(value)}")
    return bool(found[1]), float(found[1] + found[2]), found[3]


def _chosen(name: str, value: str, meanings: Mapping[str, _Meaning]) -> _Meaning:
    if value.lower() not in meanings:
        raise ValueError(f"{name} must be one of {', '.join(meanings)}, not {quoted(value)}")
    return meanings[value.lower()]
