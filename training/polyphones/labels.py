"""Sentences in which the readings of some characters are known."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from zh2hv.lexicon.words import character_readings
from zh2hv.pinyin import respell, with_tone
from zh2hv.tables import DATA, rows

_MARKED = re.compile(r"(.)([a-z]+[0-4])?")


class Labelled(NamedTuple):
    source: str
    text: str
    readings: dict[int, str]  # By offset.


def one_in_each_sentence(path: Path, source: str) -> Iterator[Labelled]:
    """Read the format of CPP and g2pL."""
    for line in path.read_text("utf-8").splitlines():
        marked, label = line.split("\t")
        if reading := respell(label):
            yield Labelled(source, marked.replace("▁", ""), {marked.index("▁"): reading})


def transcribed(path: Path) -> Iterator[Labelled]:
    """Read AISHELL-3, which is labelled as spoken. Undo the sandhi, and drop what only an accent explains."""
    for line in path.read_text("utf-8").splitlines():
        text, labels = line.split("\t")
        said = [respell(label) or "?" for label in labels.split()]
        if len(said) != len(text):
            continue
        readings = {}
        for at, (character, syllable, following) in enumerate(zip(text, said, [*said[1:], "?"], strict=True)):
            may_have_risen = syllable[-1] == "2" and following[-1] in "23"
            options = {syllable, with_tone(syllable, 3) if may_have_risen else syllable}
            if len(possible := options.intersection(character_readings(character))) == 1:
                readings[at] = possible.pop()
        yield Labelled("aishell", text, readings)


def own() -> Iterator[Labelled]:
    for path in sorted(DATA.glob("corpora/training/polyphones*.txt")):
        for (line,) in rows(f"corpora/training/{path.name}"):
            for found in map(_MARKED.findall, line.split()):
                readings = {at: reading for at, (_, reading) in enumerate(found) if reading}
                yield Labelled("own", "".join(character for character, _ in found), readings)
