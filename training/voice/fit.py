"""Fitting the network that zh2hv/synth/builtin/network.py runs."""

from collections import defaultdict
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import torch
from torch import Tensor, nn

from training.voice.align import Aligned
from zh2hv.synth.builtin.bands import BAND_HZ
from zh2hv.synth.builtin.inputs import FINAL_STATES, KNOTS, KNOTS_PER_STATE, PAUSE, context

_WIDTH = 320
_HIDDEN_LAYERS = 3
_BATCH = 512
_CONTEXT_DROPOUT = 0.1  # Forgetting a neighbour now and then helps with pairs that no recording has.


class Frames(NamedTuple):
    context: Tensor
    unit: Tensor
    position: Tensor
    target: Tensor  # The envelope, then whether it is voiced.


class Network(nn.Module):
    def __init__(self, contexts: int, units: int) -> None:
        super().__init__()
        self.contexts = nn.Embedding(contexts, _WIDTH, padding_idx=0)
        self.knots = nn.Embedding(units * KNOTS, _WIDTH)
        self.shared_knots = nn.Embedding(2 * KNOTS, _WIDTH)  # One row for all initials, one for all finals.
        for table in self.contexts, self.knots, self.shared_knots:
            table.weight.data *= 0.15
        sizes = [_WIDTH] * (_HIDDEN_LAYERS + 1) + [len(BAND_HZ) + 1]
        self.layers = nn.ModuleList(nn.Linear(*pair) for pair in pairwise(sizes))

    def all_knots(self, is_final: Tensor) -> Tensor:
        return (
            self.knots.weight.view(-1, KNOTS, _WIDTH)
            + self.shared_knots.weight.view(2, KNOTS, _WIDTH)[is_final]
        )

    def forward(self, frames: Frames, is_final: Tensor) -> Tensor:
        place = frames.position * KNOTS_PER_STATE
        knot = frames.unit * KNOTS + place.long()
        knots = self.all_knots(is_final).view(-1, _WIDTH)
        around = nn.functional.embedding(torch.stack([knot, knot + 1]), knots)
        hidden = self.contexts(frames.context).sum(dim=1) + torch.lerp(
            around[0], around[1], place.frac()[:, None]
        )
        hidden = hidden.relu()
        for layer in self.layers[:-1]:
            hidden = hidden + layer(hidden).relu()
        return self.layers[-1](hidden)


def fit(items: list[Aligned], epochs: int) -> dict[str, Any]:
    """Return the arrays of the voice file."""
    torch.manual_seed(0)
    contexts: dict[str, int] = {"": 0}
    units: dict[str, int] = {}
    frames = _frames(items, contexts, units)
    is_final = torch.tensor([unit.startswith("-") for unit in units]).long()
    network = Network(len(contexts), len(units))
    network.layers[-1].bias.data = frames.target.mean(dim=0)
    _train(network, frames, is_final, epochs)
    weights = {"context_vectors": network.contexts.weight, "knot_vectors": network.all_knots(is_final)}
    for number, layer in enumerate(network.layers):
        weights |= {f"weights{number}": layer.weight.T, f"bias{number}": layer.bias}
    return {
        "contexts": list(contexts),
        "units": list(units),
        "state_shares": _state_shares(items, units),
        **{name: tensor.detach().half().numpy() for name, tensor in weights.items()},
    }


def _frames(items: list[Aligned], contexts: dict[str, int], units: dict[str, int]) -> Frames:
    columns = []
    for item in items:
        padded = [None, *item.syllables, None]
        target = np.column_stack([item.recording.envelope, item.recording.pitch > 0])
        for segment in item.segments:
            if segment.unit == PAUSE:
                continue
            at, edges = segment.syllable, segment.edges
            names = context(padded[at], item.syllables[at], padded[at + 2], item.recording.speaker)
            span = np.arange(edges[0], edges[-1])
            columns.append(
                (
                    np.tile([contexts.setdefault(name, len(contexts)) for name in names], (len(span), 1)),
                    np.full(len(span), units.setdefault(segment.unit, len(units))),
                    np.interp(span + 0.5, edges, np.arange(len(edges))).astype(np.float32),
                    target[span],
                )
            )
    return Frames(*(torch.from_numpy(np.concatenate(column)) for column in zip(*columns, strict=True)))


def _train(network: Network, frames: Frames, is_final: Tensor, epochs: int) -> None:
    steps = len(frames.unit) // _BATCH
    optimizer = torch.optim.AdamW(network.parameters(), weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, 3e-3, total_steps=epochs * steps, pct_start=0.1)
    for epoch in range(epochs):
        total = 0.0
        for chosen in torch.randperm(len(frames.unit))[: steps * _BATCH].view(steps, _BATCH):
            batch = Frames(*(column[chosen] for column in frames))
            batch.context[:, -3:] *= torch.rand(_BATCH, 3) > _CONTEXT_DROPOUT
            output = network(batch, is_final)
            loss = nn.functional.smooth_l1_loss(output[:, :-1], batch.target[:, :-1], beta=0.5)
            loss = loss + 0.1 * nn.functional.binary_cross_entropy_with_logits(
                output[:, -1], batch.target[:, -1]
            )
            optimizer.zero_grad()
            loss.backward()
            optimizer.step()
            schedule.step()
            total += loss.item()
        print(f"epoch {epoch + 1}: loss {total / steps:.4f}", flush=True)


def _state_shares(items: list[Aligned], units: dict[str, int]) -> Any:
    """Return the share of a sound's time that each state takes, away from a pause and next to one."""
    seen: dict[tuple[str, bool], list[Any]] = defaultdict(list)
    anywhere: dict[str, list[Any]] = defaultdict(list)
    for item in items:
        for at, segment in enumerate(item.segments[1:-1], 1):
            neighbour = item.segments[at + 1 if segment.states == FINAL_STATES else at - 1]
            lengths = np.diff(segment.edges)
            shares = np.pad(lengths / lengths.sum(), (0, FINAL_STATES - segment.states))
            anywhere[segment.unit].append(shares)
            if item.recording.speaker == 0:
                seen[segment.unit, neighbour.unit == PAUSE].append(shares)
    return np.array(
        [[np.mean(seen[unit, edge] or anywhere[unit], axis=0) for edge in (False, True)] for unit in units]
    )
