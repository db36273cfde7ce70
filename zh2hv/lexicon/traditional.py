"""Traditional characters, looked up through a simplified key of the same length so that offsets hold."""

from functools import cache

import regex

from zh2hv.lexicon import base
from zh2hv.tables import rows


def simplify(text: str) -> str:
    if _traditional().isdisjoint(text):
        return text
    key = text.translate(_simplified_forms())
    doubtful, kept = _kept_words()
    characters = list(key)
    for found in doubtful.finditer(text):
        at = found.start()
        if any(key.startswith(word, at - place) for word, place in kept[found[0]] if place <= at):
            characters[at] = found[0]
    return "".join(characters)


@cache
def _traditional() -> frozenset[str]:
    return frozenset(base.fact("traditional"))


@cache
def _simplified_forms() -> dict[int, int]:
    return str.maketrans(base.fact("traditional"), base.fact("simplified"))


@cache
def _kept_words() -> tuple[regex.Pattern[str], dict[str, list[tuple[str, int]]]]:
    """Return the characters that some words keep (乾隆, 著名); for each, those words' keys and its place."""
    forms = _simplified_forms()
    kept: dict[str, list[tuple[str, int]]] = {}
    for word in (
        base.fact("kept").split() + " ".join(row[0] for row in rows("lexicon/kept_forms.tsv")).split()
    ):
        for place, character in enumerate(word):
            if ord(character) in forms:
                kept.setdefault(character, []).append((word.translate(forms), place))
    return regex.compile(f"[{''.join(kept)}]"), kept
