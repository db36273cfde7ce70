"""Citation tones to spoken tones."""

from zh2hv.prosody.third_tone import change_third_tones
from zh2hv.prosody.yi_bu import change_yi_and_bu
from zh2hv.utterance import Clause


def apply_sandhi(clauses: list[Clause]) -> None:
    for clause in clauses:
        change_yi_and_bu(clause.words)
        change_third_tones(clause.words)
