"""g2pM's opinions. It saw eight times as much of CPP as we may, which tells most for rare characters."""

import random
from collections import Counter
from collections.abc import Iterator
from functools import cache

import numpy as np
import torch
from g2pM import G2pM
from g2pM.g2pM import BOS_TOKEN, EOS_TOKEN, UNK_TOKEN

from training.polyphones.labels import Labelled
from zh2hv.pinyin import respell

_SURE = 0.8


def taught(texts: list[str], characters: set[str], most: int) -> Iterator[Labelled]:
    """Label each character up to `most` times. g2pM's own loop is slow, so its weights run in PyTorch."""
    teacher = _teacher()
    network = _network(teacher)
    readings = [respell(teacher.idx2class[index]) for index in range(len(teacher.idx2class))]
    seen: Counter[str] = Counter()
    for text in texts:
        places = [
            at for at, character in enumerate(text) if character in characters and seen[character] < most
        ]
        if not places:
            continue
        seen.update(text[at] for at in places)
        ids = [teacher.char2idx.get(c, teacher.char2idx[UNK_TOKEN]) for c in [BOS_TOKEN, *text, EOS_TOKEN]]
        with torch.no_grad():
            states = network(torch.tensor(teacher.embeddings[ids]))[0].numpy()
        shares = torch.tensor(teacher.fc_layer(states[np.add(places, 1)])).softmax(dim=1).numpy()
        sure = {
            at: readings[row.argmax()] for at, row in zip(places, shares, strict=True) if row.max() > _SURE
        }
        yield Labelled("teacher", text, {at: reading for at, reading in sure.items() if reading})


def planted(texts: list[str], characters: set[str], count: int) -> Iterator[Labelled]:
    """Put each character in the place of another, to learn how it is read where nothing around it helps."""
    chance = random.Random(0)
    for character in sorted(characters):
        changed = []
        for text in chance.sample(texts, count):
            at = chance.randrange(len(text))
            changed.append(text[:at] + character + text[at + 1 :])
        yield from taught(changed, {character}, count)


@cache
def _teacher() -> G2pM:
    return G2pM()


@cache
def _network(teacher: G2pM) -> torch.nn.LSTM:
    network = torch.nn.LSTM(teacher.weight_ih.shape[1], teacher.weight_hh.shape[1], bidirectional=True)
    names = network.state_dict()
    network.load_state_dict({name: torch.tensor(getattr(teacher, name.replace("_l0", ""))) for name in names})
    return network
