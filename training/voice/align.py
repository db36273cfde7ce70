"""Where each sound of a recording lies: hidden Markov models, trained from broad classes of sound."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray
from scipy.fft import dct

from training.voice.recordings import Recording
from zh2hv.synth.builtin.inputs import (
    FINAL_STATES,
    INITIAL_STATES,
    PAUSE,
    final_unit,
    initial_unit,
)
from zh2hv.synth.score.phrase import Floats
from zh2hv.synth.syllables import VOICED_INITIALS, Sounds

_ROUNDS = 8
_BATCH = 200
_FINAL_STATE_FRAMES = 3  # The least that a state of a final may last.
_VOICING_WEIGHT = 4.0

State = tuple[str, int]  # A unit, and the state's number in it.


@dataclass
class Segment:
    unit: str
    syllable: int  # Its index in the recording; -1 for silence.
    states: int
    voiced: bool
    edges: list[int] = field(default_factory=list)  # The first frame of each state, then the end.


@dataclass
class Aligned:
    recording: Recording
    syllables: list[Sounds]
    segments: list[Segment]
    misfit: float = 0.0  # High where the recording does not say what its name does.


def align(labelled: list[tuple[Recording, list[Sounds]]]) -> list[Aligned]:
    """Align one speaker's recordings."""
    items = [Aligned(recording, syllables, _segments(syllables)) for recording, syllables in labelled]
    items.sort(key=lambda item: len(item.recording.pitch))
    features = [_features(item.recording) for item in items]
    _place(items, [_broad_scores(item) for item in items])
    for item in items:
        for segment in item.segments:
            segment.edges = (
                np.linspace(segment.edges[0], segment.edges[-1], segment.states + 1).astype(int).tolist()
            )
    for _ in range(_ROUNDS):
        models = _estimate(items, features)
        _place(items, [_scores(item, frames, models) for item, frames in zip(items, features, strict=True)])
    return items


def _segments(syllables: list[Sounds]) -> list[Segment]:
    segments = [Segment(PAUSE, -1, 1, False)]
    for index, sounds in enumerate(syllables):
        if sounds.initial:
            voiced = sounds.initial in VOICED_INITIALS
            segments.append(Segment(initial_unit(sounds.initial), index, INITIAL_STATES, voiced))
        segments.append(Segment(final_unit(sounds.final), index, FINAL_STATES, True))
    return [*segments, Segment(PAUSE, -1, 1, False)]


def _states(item: Aligned) -> list[tuple[Segment, int]]:
    return [(segment, state) for segment in item.segments for state in range(segment.states)]


def _features(recording: Recording) -> Floats:
    cepstrum = dct(recording.envelope, norm="ortho")[:, :16]
    padded = np.pad(cepstrum, ((2, 2), (0, 0)), mode="edge")
    return np.hstack([cepstrum, padded[4:] - padded[:-4]])


def _voicing_scores(item: Aligned) -> Floats:
    voiced = np.array([segment.voiced for segment, _ in _states(item)])
    return _VOICING_WEIGHT * ((item.recording.pitch > 0)[:, None] == voiced)


def _broad_scores(item: Aligned) -> Floats:
    """Score frames by voicing, loudness and an even pace, which is all that is known at first."""
    level = np.log(np.exp(2 * item.recording.envelope).mean(axis=1))
    quiet = level < level.max() - 7.5
    silent = np.array([segment.unit == PAUSE for segment, _ in _states(item)])
    pace = np.subtract.outer(np.linspace(0, 1, len(level)), np.linspace(0, 1, len(silent))) ** 2
    return _voicing_scores(item) + 4.0 * (quiet[:, None] == silent) - 20 * pace


def _estimate(items: list[Aligned], features: list[Floats]) -> dict[State, tuple[Floats, Floats]]:
    frames: dict[State, list[Floats]] = defaultdict(list)
    for item, rows in zip(items, features, strict=True):
        for segment, state in _states(item):
            frames[segment.unit, state].append(rows[segment.edges[state] : segment.edges[state + 1]])
    stacked = {state: np.concatenate(rows) for state, rows in frames.items()}
    shared = np.mean([rows.var(axis=0) for rows in stacked.values()], axis=0)
    return {state: (rows.mean(axis=0), (rows.var(axis=0) + shared) / 2) for state, rows in stacked.items()}


def _scores(item: Aligned, frames: Floats, models: dict[State, tuple[Floats, Floats]]) -> Floats:
    means, variances = map(np.array, zip(*(models[s.unit, n] for s, n in _states(item)), strict=True))
    distance = frames**2 @ (1 / variances).T - 2 * frames @ (means / variances).T
    return _voicing_scores(item) - 0.5 * (distance + (means**2 / variances + np.log(variances)).sum(axis=1))


def _place(items: list[Aligned], scores: list[Floats]) -> None:
    """Set the segments' edges to the best path through the scores."""
    for first in range(0, len(items), _BATCH):
        batch = list(zip(items[first : first + _BATCH], scores[first : first + _BATCH], strict=True))
        # A state that must last several frames stands in the chain several times.
        chains = [
            np.repeat(
                np.arange(len(states)),
                [_FINAL_STATE_FRAMES if s.states == FINAL_STATES else 1 for s, _ in states],
            )
            for states in (_states(item) for item, _ in batch)
        ]
        paths = _best_paths([rows[:, chain] for (_, rows), chain in zip(batch, chains, strict=True)])
        for (item, rows), chain, path in zip(batch, chains, paths, strict=True):
            edges = np.searchsorted(chain[path], np.arange(rows.shape[1] + 1)).tolist()
            for segment in item.segments:
                segment.edges, edges = edges[: segment.states + 1], edges[segment.states :]
            item.misfit = -float(rows[np.arange(len(path)), chain[path]].mean())


def _best_paths(tables: list[Floats]) -> list[NDArray[np.int64]]:
    """Run Viterbi's search over left-to-right chains, all at once."""
    frames, states = np.array([table.shape for table in tables]).T
    scores = np.zeros((frames.max(), len(tables), states.max()))
    for index, table in enumerate(tables):
        scores[: len(table), index, : table.shape[1]] = table
    total = np.where(np.arange(states.max()) == 0, scores[0], -np.inf)
    advanced = np.zeros(scores.shape, dtype=bool)
    for frame in range(1, len(scores)):
        entering = np.pad(total[:, :-1], ((0, 0), (1, 0)), constant_values=-np.inf)
        advanced[frame] = entering > total
        total = np.maximum(entering, total) + scores[frame]
    paths = np.zeros((len(scores), len(tables)), dtype=np.int64)
    state = states - 1
    for frame in range(len(scores) - 1, -1, -1):
        paths[frame] = state
        state = state - (advanced[frame, np.arange(len(tables)), state] & (frame < frames))
    return [paths[:length, index] for index, length in enumerate(frames)]
