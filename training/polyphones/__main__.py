"""Rebuild the polyphone model."""

import argparse
from collections import defaultdict
from pathlib import Path

from base_index.sources import jieba_words
from training.linear import write_model
from training.polyphones import labels
from training.polyphones.fit import examples, fit_tables
from training.polyphones.labels import Labelled
from training.polyphones.teacher import planted, taught
from training.polyphones.votes import dictionary_votes
from zh2hv.lexicon.words import character_readings
from zh2hv.pronounce.polyphones import MODEL
from zh2hv.tables import mapping

_TAUGHT_EXAMPLES = 250
_PLANTED_EXAMPLES = 30


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of cpp-dev.tsv, g2pl.tsv and aishell3-pinyin.tsv")
    data = parser.parse_args().data
    sentences, readings = gather(data)
    cases = list(examples(sentences, readings))
    print(f"{len(cases)} examples of {len(readings)} characters")
    write_model(MODEL, fit_tables(cases, readings, dictionary_votes(set(readings))))


def gather(data: Path) -> tuple[list[Labelled], dict[str, list[str]]]:
    cpp = list(labels.one_in_each_sentence(data / "cpp-dev.tsv", "cpp"))
    trusted = [*cpp, *labels.one_in_each_sentence(data / "g2pl.tsv", "g2pl"), *labels.own()]
    spoken = list(labels.transcribed(data / "aishell3-pinyin.tsv"))
    texts = [sentence.text for sentence in trusted + spoken if sentence.source != "own"]
    characters = {sentence.text[at] for sentence in cpp for at in sentence.readings}
    guessed = taught(
        texts + [word for word, _, _ in jieba_words() if len(word) > 2], characters, _TAUGHT_EXAMPLES
    )
    written = [sentence.text for sentence in cpp]
    return [*trusted, *spoken, *guessed, *planted(written, characters, _PLANTED_EXAMPLES)], _readings(trusted)


def _readings(trusted: list[Labelled]) -> dict[str, list[str]]:
    """Return what the model chooses among, for each character that has labels and several readings."""
    readings: dict[str, dict[str, None]] = defaultdict(dict)
    for _, text, labelled in trusted:
        for at, reading in labelled.items():
            readings[text[at]].update(dict.fromkeys([*character_readings(text[at]), reading]))
    # Sandhi decides 一 and 不, and the public labels have no spelling for the hum that 嗯 is.
    settled = {*mapping("base_index/citation_forms.tsv"), "嗯"}
    return {c: list(options) for c, options in readings.items() if len(options) > 1 and c not in settled}


if __name__ == "__main__":
    main()
