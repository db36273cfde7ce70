"""Rebuild the model of breaks."""

import argparse
import random
from collections import defaultdict
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from training.breaks.fit import Level, fit_level
from training.breaks.labels import Stretch, labelled_stretches
from training.breaks.teacher import taught
from training.linear import write_model
from training.polyphones.labels import one_in_each_sentence
from zh2hv.lexicon.models import pack
from zh2hv.prosody.boundaries import MODEL
from zh2hv.tables import rows
from zh2hv.utterance import PHRASE_BREAK, WORD_BREAK

_LONGEST_WORD, _LONGEST_PHRASE, _LONGEST_BREATH = 6, 12, 24  # Syllables.
_TAUGHT_STRETCHES = 70_000
_TEACHER_TRUST = 0.5
_SMALLEST = 0.05  # Smaller weights are left out of the file.
# The likeliest cutting has too few phrases, as each one alone is uncertain. Set on held-out own sentences.
_PHRASE_BONUS = 1.2


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of aishell3-*.txt and g2pl.tsv")
    data = parser.parse_args().data
    own = _own("breaks.txt")
    # AISHELL-3's phrases are too long to learn from directly.
    by_level = own + _read(data / "aishell3-words.txt"), own + _own("phrases.txt")
    breaths = fit_breaths(_read(data / "aishell3-phrases.txt"))
    guessed = taught(unlabelled(data), by_level, fit_levels(by_level, [], breaths))
    write_model(MODEL, tables(*fit_levels(by_level, guessed, breaths)))


def _own(name: str) -> list[Stretch]:
    return list(labelled_stretches(line for (line,) in rows(f"corpora/training/{name}")))


def unlabelled(data: Path) -> list[Stretch]:
    sentences = [sentence.text for sentence in one_in_each_sentence(data / "g2pl.tsv", "g2pl")]
    random.Random(0).shuffle(sentences)
    return list(islice(labelled_stretches(sentences), _TAUGHT_STRETCHES))


def _read(path: Path) -> list[Stretch]:
    return list(labelled_stretches(path.read_text("utf-8").splitlines()))


def fit_breaths(stretches: list[Stretch]) -> Level:
    """AISHELL-3's phrases are whole breaths, longer than ours. But they are many, so they advise."""
    return fit_level([(stretch, 1.0) for stretch in stretches], PHRASE_BREAK, _LONGEST_BREATH, 0.35, [])


def fit_levels(by_level: Sequence[list[Stretch]], guessed: list[Stretch], breaths: Level) -> list[Level]:
    for_words, for_phrases = (
        [(stretch, 1.0) for stretch in labelled] + [(stretch, _TEACHER_TRUST) for stretch in guessed]
        for labelled in by_level
    )
    words = fit_level(for_words, WORD_BREAK, _LONGEST_WORD, 0.5, [breaths])
    return [words, fit_level(for_phrases, PHRASE_BREAK, _LONGEST_PHRASE, 0.25, [breaths, words])]


def tables(words: Level, phrases: Level) -> dict[str, Any]:
    found: dict[str, Any] = defaultdict(dict)
    for feature in words.weights | phrases.weights:
        weights = [level.weights.get(feature, 0.0) for level in (words, phrases)]
        if max(map(abs, weights)) > _SMALLEST:
            found[feature[0]][feature[1]] = pack(weights)
    found["sizes"] = {
        "word": [round(score, 2) for score in words.sizes],
        "phrase": [round(score + _PHRASE_BONUS, 2) for score in phrases.sizes],
    }
    return found


if __name__ == "__main__":
    main()
