"""How much the gap after each word wants to be a break."""

from itertools import pairwise

from zh2hv.segment.numerals import NUMERAL_TAG
from zh2hv.tables import word_lists
from zh2hv.utterance import Word

# By length in syllables.
WORD_SIZE_SCORES = (0.0, -2.0, 0.0, 0.0, -0.5, -3.0)
PHRASE_SIZE_SCORES = (0.0, -4.0, -2.0, -1.0, -0.2, 0.0, 0.0, -0.2, -0.7, -1.5, -2.5, -4.0)


def boundary_scores(words: list[Word]) -> tuple[list[float], list[float]]:
    """Return the scores for ending a prosodic word, and a phrase, after each word."""
    lists = word_lists("rules/grammar.tsv")
    word_scores, phrase_scores = [], []
    for left, right in pairwise(words):
        measured = left.tag == NUMERAL_TAG and right.tag in lists["measure_tags"]
        if right.text in lists["enclitics"]:
            scores = -6.0, -6.0
        elif left.text in lists["proclitics"]:
            scores = -1.5, -3.0
        elif measured:
            scores = (-2.0 if len(right.text) == 1 else 0.5), -3.0
        elif left.text in lists["enclitics"]:
            scores = 1.5, -0.5
        else:
            scores = 1.0, 0.5 if left.tag[0] in "ntsfr" and right.tag[0] in "vdpc" else -1.0
        word_scores.append(scores[0])
        phrase_scores.append(scores[1])
    return [*word_scores, 0.0], [*phrase_scores, 0.0]
