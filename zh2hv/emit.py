"""Syllables and breaks to an HV#C script."""

from zh2hv.hvscript.syllables import MAX_PHRASE_BYTES
from zh2hv.tokens import Pause
from zh2hv.utterance import Clause, Marks, Word

HEADER = "HV#C"
# What a phrase's words may fill. The rest is for the opening controls or the silences that follow the last
# end mark, and for the phrase's own marks.
PHRASE_BUDGET = MAX_PHRASE_BYTES - len("K15S99V5") - len(";.")
_SILENCE_BYTES = 2
_STRESS_BYTES = len("=<2")
# `,` gives one silence and the other end marks two. These make a phrase < a clause < a dash < a sentence.
_SILENCES_AFTER = {Pause.CLAUSE: " ", Pause.LONG: "  "}
_SILENCES_AFTER_SENTENCE = "  "


def size_in_script(words: list[Word]) -> int:
    """Return how many bytes of a phrase's limit these words take."""
    size = 0
    for word in words:
        for syllable in word.syllables:
            size += len(syllable.spoken)
            if syllable.marks:
                size += size_of_marks(syllable.marks)
        if word.paused:
            size += _SILENCE_BYTES
    return size


def size_of_marks(marks: Marks) -> int:
    doubled = marks.after.count(" ") + marks.after.count("-")
    return len(marks.before) + len(marks.after) + doubled + _STRESS_BYTES * marks.changes_stress


def emit(clauses: list[Clause], controls: str) -> str:
    """Write the script. Only syllables and our own marks go in, so no text can become a command."""
    pieces = [HEADER, controls]
    for clause in clauses:
        pieces.append(clause.lead)
        if clause.words[0].syllables:
            pieces += (
                _phrase(clause),
                _SILENCES_AFTER.get(clause.pause, _SILENCES_AFTER_SENTENCE),
                clause.tail,
            )
    return "".join(pieces).rstrip()


def _phrase(clause: Clause) -> str:
    """Write a clause. `?` and `*` replace the last tone, so they stand only where they resemble it."""
    words = _written(clause.words)
    body = "".join(words)
    tone = clause.words[-1].syllables[-1].spoken[-1]
    if clause.pause == Pause.QUESTION:
        return f"{body}?" if tone in "02" else f";{body}."
    if clause.pause == Pause.EXCLAMATION:
        return f"{body}*" if tone in "04" else f"{''.join(words[:-1])}<{words[-1]}."
    return body + ("." if clause.pause == Pause.SENTENCE else ",")


def _written(words: list[Word]) -> list[str]:
    written = []
    stress = 0  # An accent lasts to the end of its phrase, so each phrase starts with none.
    for word in words:
        text = ""
        for syllable in word.syllables:
            if marks := syllable.marks:
                text += marks.before + _accent(stress, marks.stress) + syllable.spoken + marks.after
                stress = marks.stress
            else:
                text += syllable.spoken
        written.append(text + " " if word.paused else text)
    return written


def _accent(old: int, new: int) -> str:
    return "" if old == new else "=" * bool(old) + "<" * new + ">" * -new
