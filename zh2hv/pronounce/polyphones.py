"""The reading of a character that has several, from a linear model over its word and the words around it."""

from functools import cache, lru_cache
from itertools import repeat
from typing import NamedTuple

from zh2hv.lexicon import models
from zh2hv.lexicon.words import is_corrected
from zh2hv.pronounce.names import look_up_as
from zh2hv.utterance import Word

MODEL = "polyphones"
_SURE = 4.0  # A lead in log odds, from the word alone, that makes its context not worth a look.
_REACH = 4  # Words to each side.
_REGISTER_STEPS = (-5, -2, 0, 2)
_EDGE = Word(0, 0, "", "|", "|")


class _Doubt(NamedTuple):
    at: int
    readings: list[str]
    weights: int  # From the word alone.


def read_in_context(words: list[Word], index: int) -> tuple[tuple[str, ...], str]:
    """Return a word's reading, and where it came from."""
    text = words[index].text
    reading, source, doubts = read_alone(text, words[index].tag)
    for at, readings, weights in doubts:
        features = context_features(words, index, at)
        weights += sum(map(_context_table(text[at]).get, features, repeat(0)))
        scores = _scores(weights, readings)
        if (best := readings[scores.index(max(scores))]) != reading[at]:
            reading, source = (*reading[:at], best, *reading[at + 1 :]), "context"
    return reading, source


def word_features(text: str, tag: str, at: int) -> list[str]:
    _, reading, source = look_up_as(text, tag)
    place = f"{min(len(text), 3)}{'first' if at == 0 else 'last' if at == len(text) - 1 else 'middle'}"
    features = ["", f"place {place}", f"word {text}{at}", f"{source} {reading[at]}"]
    if len(text) > 1:
        features += [f"tag {tag}", f"<{text[at - 1 : at]}", f">{text[at + 1 : at + 2]}"]
    return features


def context_features(words: list[Word], index: int, at: int) -> list[str]:
    text = words[index].text
    left, far_left = _neighbours(words, index, -1)
    right, far_right = _neighbours(words, index, 1)
    before, after = (far_left.text + left.text + text[:at])[-2:], text[at + 1 :] + right.text + far_right.text
    classes = models.character_classes().get
    # Whatever holds for a character alone says little about it inside a word.
    own = text if len(text) > 1 else ""
    features = [
        f"<{before[1]}",
        f">{after[0]}",
        f"<<{before}",
        f">>{after[:2]}",
        f"<>{before[1]}{after[0]}",
        f"{own}<w{left.text}",
        f"{own}>w{right.text}",
        f"{own}<t{left.tag}",
        f"{own}>t{right.tag}",
        f"{own}<c{classes(before[1])}",
        f"{own}>c{classes(after[0])}",
    ]
    if not own:
        features += [
            f"<>t{left.tag} {right.tag}",
            f"<n{left.tag[0]}{min(len(left.text), 4)}",
            f">n{right.tag[0]}{min(len(right.text), 4)}",
            f"<<t{far_left.tag[0]}{left.tag[0]}",
            f">>t{right.tag[0]}{far_right.tag[0]}",
            f"<<c{classes(before[0])}",
            f">>c{classes(after[1])}",
            f"<<w{far_left.text}",
            f">>w{far_right.text}",
        ]
    earlier = [word.text for word in words[max(index - _REACH, 0) : index]]
    later = [word.text for word in words[index + 1 : index + 1 + _REACH]]
    features += [f"{own}<-{word}" for word in earlier]
    features += [f"{own}->{word}" for word in later]
    return features if own else features + _register("".join(earlier + later))


def _register(text: str) -> list[str]:
    """Tell how colloquial a text is. Speech and writing favour different readings: 还钱, but 还包括."""
    level = sum(map(_colloquial().get, text, repeat(0)))
    return [f"register {step}" for step in _REGISTER_STEPS if level > step]


def _neighbours(words: list[Word], index: int, step: int) -> tuple[Word, Word]:
    """Return the nearest two words on one side. A pause hides what lies beyond it."""
    near, far = index + step, index + 2 * step
    if not 0 <= near < len(words) or words[min(index, near)].paused:
        return _EDGE, _EDGE
    return words[near], words[far] if 0 <= far < len(words) else _EDGE


@lru_cache(maxsize=1 << 12)
def read_alone(text: str, tag: str) -> tuple[tuple[str, ...], str, tuple[_Doubt, ...]]:
    """Return the reading of a word out of context, its source, and the places that a context may change."""
    _, listed, source = look_up_as(text, tag)
    reading, doubts = list(listed), []
    for at, character in enumerate(text):
        readings = _readings().get(character, [])
        if listed[at] not in readings or is_corrected(text, at):
            continue
        weights = sum(map(_word_table(character).get, word_features(text, tag, at), repeat(0)))
        scores = _scores(weights, readings)
        second, best = sorted(scores)[-2:]
        if best - second < _SURE:
            doubts.append(_Doubt(at, readings, weights))
        else:
            reading[at] = readings[scores.index(best)]
    return tuple(reading), source if tuple(reading) == listed else "context", tuple(doubts)


def _scores(weights: int, readings: list[str]) -> list[float]:
    """Weights are kept as leads over the first reading."""
    return [0.0, *models.unpack(weights, len(readings) - 1)]


@cache
def _colloquial() -> dict[str, float]:
    return dict(models.table("classes", "colloquial"))


@cache
def _readings() -> dict[str, list[str]]:
    return dict(models.table(MODEL, "readings"))


@cache
def _word_table(character: str) -> dict[str, int]:
    return dict(models.table(MODEL, f"word {character}"))


@cache
def _context_table(character: str) -> dict[str, int]:
    return dict(models.table(MODEL, f"context {character}"))
