"""Rebuild what the other models know of characters: the company that they keep, and their register."""

import argparse
from collections import Counter
from math import log
from pathlib import Path

import numpy as np
from huggingface_hub import hf_hub_download
from safetensors import safe_open
from sklearn.cluster import KMeans

from training.linear import write_model
from zh2hv.lexicon.traditional import simplify
from zh2hv.lexicon.words import character_readings
from zh2hv.tables import DATA

BERT = "google-bert/bert-base-chinese"
_CLASSES = 160


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of cpp-dev.tsv")
    write_model("classes", {"members": _clusters(), "colloquial": _colloquial(parser.parse_args().data)})


def _colloquial(data: Path) -> dict[str, float]:
    """Return the log odds that a common character comes from everyday speech rather than an encyclopedia."""
    written = Counter((data / "cpp-dev.tsv").read_text("utf-8"))
    spoken = Counter("".join(path.read_text("utf-8") for path in DATA.glob("corpora/training/polyphones*")))
    common = [
        c for c, count in (written + spoken).items() if count >= 100 and len(character_readings(c)) == 1
    ]
    ratio = sum(written[c] for c in common) / sum(spoken[c] for c in common)
    return {c: round(log((spoken[c] + 2) * ratio / (written[c] + 2 * ratio)), 1) for c in common}


def _clusters() -> dict[str, str]:
    """Cluster the character vectors of BERT."""
    vocabulary = Path(hf_hub_download(BERT, "vocab.txt")).read_text("utf-8").split("\n")
    rows = {
        entry: row
        for row, entry in enumerate(vocabulary)
        if len(entry) == 1 and character_readings(entry) and simplify(entry) == entry
    }
    with safe_open(hf_hub_download(BERT, "model.safetensors"), "numpy") as weights:
        vectors = weights.get_tensor("bert.embeddings.word_embeddings.weight")[list(rows.values())]
    vectors -= vectors.mean(axis=0)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    members: dict[str, str] = {}
    for character, label in zip(rows, KMeans(_CLASSES, random_state=0).fit_predict(vectors), strict=True):
        members[str(label)] = members.get(str(label), "") + character
    return members


if __name__ == "__main__":
    main()
