"""Tie the directives for pauses, controls and stress to the syllables that they act on."""

from zh2hv.draft import Draft
from zh2hv.settings import Settings
from zh2hv.utterance import Clause


def direct(clauses: list[Clause], draft: Draft, settings: Settings) -> list[Clause]:
    return clauses
