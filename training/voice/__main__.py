"""Rebuild the built-in voice from the two archives of recordings."""

import argparse
import pickle
from pathlib import Path

import numpy as np

import zh2hv
from training.voice.align import Aligned, align
from training.voice.fit import fit
from training.voice.recordings import ARCHIVES, Recording, analyse_all
from zh2hv.hvscript.syllables import SYLLABLES
from zh2hv.synth.builtin.network import FORMAT_VERSION, VOICE_FILE
from zh2hv.synth.syllables import Sounds, sounds_of

_KEPT_SHARE = 0.97  # The rest fit their labels worst: misread words, clipped or noisy takes.


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help=f"the folder of {' and '.join(ARCHIVES)}")
    parser.add_argument("--cache", type=Path, help="a file that keeps the analysis for the next run")
    parser.add_argument("--epochs", type=int, default=12)
    options = parser.parse_args()
    recordings = _recordings(options.data, options.cache)
    items = [item for speaker in range(len(ARCHIVES)) for item in _aligned(recordings, speaker)]
    np.savez_compressed(VOICE_FILE, version=FORMAT_VERSION, **fit(items, options.epochs))


def _recordings(data: Path, cache: Path | None) -> list[Recording]:
    if cache and cache.exists():
        return list(pickle.loads(cache.read_bytes()))
    recordings = list(analyse_all(data))
    if cache:
        cache.write_bytes(pickle.dumps(recordings))
    return recordings


def _aligned(recordings: list[Recording], speaker: int) -> list[Aligned]:
    labelled = [(r, said) for r in recordings if r.speaker == speaker and (said := _label(r.name))]
    items = sorted(align(labelled), key=lambda item: item.misfit)
    return items[: int(len(items) * _KEPT_SHARE)]


def _label(name: str) -> list[Sounds]:
    """Return what a recording says, or nothing if it is of no use. Erhua is made from the final er."""
    if name.isascii():
        return [sounds_of(name)] if name[:-1] in SYLLABLES else []
    sounds = [sounds_of(syllable.spoken) for syllable in zh2hv.convert(name).syllables]
    return sounds if len(sounds) == len(name) and not name.endswith("儿") else []


if __name__ == "__main__":
    main()
