"""Prosodic words, phrases and pauses inside each clause."""

from bisect import bisect_left
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate

from zh2hv.emit import PHRASE_BUDGET, size_in_script, size_of_marks
from zh2hv.prosody.boundaries import Unit, boundary_scores, size_scores, units_of
from zh2hv.prosody.partition import best_cuts
from zh2hv.tokens import Pause
from zh2hv.utterance import CLAUSE_BREAK, PHRASE_BREAK, SENTENCE_BREAK, WORD_BREAK, Clause, Syllable, Word

_LONGEST_SYLLABLE = len("zhuangr1")
_SHORT = 5  # Words. Stretches so short recur, so their plans are kept.
_LONGEST_BREATH = 14  # Syllables that a speaker says without wanting a pause.
# A pause costs, and a short or overlong breath costs more.
_BREATH_SIZE_SCORES = [-22.5] * 3 + [-5.5, -4.0, -3.0] + [-2.5] * 9 + [-3.5 - 0.7 * n for n in range(8)]
_ROOM_FOR_BREATHS = 20  # Bytes. The pauses that are added to a script phrase take fewer.
# Every extra end mark costs, and short script phrases cost most, so that the cuts are few and even.
_BYTE_SIZE_SCORES = [-12 - 8 * (1 - size / PHRASE_BUDGET) ** 3 for size in range(PHRASE_BUDGET + 1)]
_END_MARK_SCORES = (-30.0, -6.0, 0.0)  # By the break that is already there.
_PAUSED_SCORE = 4.0
_INSIDE_TOKEN_SCORE = -14.0  # A phone number or an amount is best heard whole.


def place_breaks(clauses: list[Clause], goes_on: bool = False) -> list[Clause]:
    """Set each word's break. Return the clauses, split where one is too long for a phrase of the script."""
    clauses = [clause for clause in clauses if clause.words]
    if not clauses or not clauses[0].words[0].syllables:
        return clauses
    if not goes_on:
        clauses[-1].pause = max(clauses[-1].pause, Pause.SENTENCE)
    placed: list[Clause] = []
    for clause in clauses:
        may_overflow = size_in_script(clause.words) > PHRASE_BUDGET - _ROOM_FOR_BREATHS
        if may_overflow:
            clause.words = [piece for word in clause.words for piece in _pieces(word)]
        strengths: list[float] = []
        for stretch in stretches(clause.words):
            strengths += _break_stretch(stretch)
        for part in _within_limit(clause, strengths) if may_overflow else [clause]:
            last = part.words[-1]
            last.paused, last.ending = False, part.pause
            last.syllables[-1].break_ = SENTENCE_BREAK if part.pause >= Pause.SENTENCE else CLAUSE_BREAK
            placed.append(part)
    return placed


def stretches(words: list[Word]) -> list[list[Word]]:
    """Cut a clause at the pauses that its text asks for."""
    found, start = [], 0
    for end, word in enumerate(words, 1):
        if word.paused or end == len(words):
            found.append(words[start:end])
            start = end
    return found


def _break_stretch(words: list[Word]) -> list[float]:
    """Group words into prosodic words, those into phrases, and those into breaths.

    Return how strong a phrase boundary follows each word.
    """
    units: list[Unit] = []
    for word in words:
        units += units_of(word.text, word.tag, len(word.syllables))
    breaks, pauses, strengths = (_short_plan if len(units) <= _SHORT else _plan)(*units)
    syllables = [syllable for word in words for syllable in word.syllables]
    for at, strength in breaks.items():
        syllables[at].break_ = strength
    for at in pauses:
        words[at].paused = True
    return strengths


def _plan(*units: Unit) -> tuple[dict[int, int], list[int], list[float]]:
    """Return the breaks by syllable, the words after which to pause, and the strengths."""
    word_scores, phrase_scores = boundary_scores(units)
    sizes = [unit.size for unit in units]
    reach = list(accumulate(sizes))
    breaks, ends = {}, []
    for end in best_cuts(sizes, word_scores, size_scores("word")):
        breaks[reach[end] - 1] = WORD_BREAK
        if not units[end].goes_on:
            ends.append(end)
    ends = _coarser(ends, reach, phrase_scores, size_scores("phrase"))
    for end in ends:
        breaks[reach[end] - 1] = PHRASE_BREAK
    last_units = [at for at, unit in enumerate(units) if not unit.goes_on]
    breaths = (
        _coarser(ends, reach, phrase_scores, _BREATH_SIZE_SCORES)[:-1] if reach[-1] > _LONGEST_BREATH else []
    )
    return (
        breaks,
        [bisect_left(last_units, end) for end in breaths],
        [phrase_scores[end] for end in last_units],
    )


_short_plan = lru_cache(maxsize=1 << 13)(_plan)


def _coarser(ends: list[int], reach: list[int], scores: list[float], by_size: list[float]) -> list[int]:
    """Choose the ends of groups that also end larger ones. `reach` counts syllables up to each unit."""
    if len(ends) == 1:
        return ends
    spans, cuts, covered = [], [], 0
    for end in ends:
        spans.append(reach[end] - covered)
        cuts.append(scores[end])
        covered = reach[end]
    return [ends[at] for at in best_cuts(spans, cuts, by_size)]


def _within_limit(clause: Clause, strengths: list[float]) -> list[Clause]:
    words = clause.words
    if size_in_script(words) <= PHRASE_BUDGET:
        return [clause]
    scores = [*map(_end_mark_score, words, words[1:], strengths), 0.0]
    parts, start = [], 0
    for end in best_cuts([size_in_script([word]) for word in words], scores, _BYTE_SIZE_SCORES):
        parts.append(Clause(words[start : end + 1], Pause.CLAUSE))
        start = end + 1
    parts[0].lead, parts[-1].pause, parts[-1].tail = clause.lead, clause.pause, clause.tail
    return parts


def _end_mark_score(word: Word, following: Word, strength: float) -> float:
    score = _PAUSED_SCORE if word.paused else _END_MARK_SCORES[word.syllables[-1].break_] + strength
    return score + _INSIDE_TOKEN_SCORE * (word.start == following.start)


def _pieces(word: Word) -> list[Word]:
    """Split a word that alone overfills a phrase of the script, such as a long string of letters."""
    if size_in_script([word]) + 2 <= PHRASE_BUDGET:
        return [word]
    groups: list[list[Syllable]] = []
    room = 0
    for syllable in word.syllables:
        size = _LONGEST_SYLLABLE + (size_of_marks(syllable.marks) if syllable.marks else 0)
        if size > room:
            groups.append([])
            room = PHRASE_BUDGET - _LONGEST_SYLLABLE
        groups[-1].append(syllable)
        room -= size
    pieces = [replace(word, text="", paused=False, syllables=group) for group in groups]
    pieces[0].text, pieces[-1].paused = word.text, word.paused
    return pieces
