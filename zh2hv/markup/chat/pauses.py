"""Pieces to edits, with a comma wherever a pause is wanted and the text has none."""

from collections.abc import Iterable

from zh2hv.draft import Edit
from zh2hv.markup.chat.message import Piece, cues
from zh2hv.normalize.folding import narrow
from zh2hv.normalize.punctuation import pauses
from zh2hv.tokens import Pause

COMMA = "，"
_BLANKS = " \t\u00a0\u2005\u3000"


def with_pauses(text: str, pieces: Iterable[Piece]) -> list[Edit]:
    edits: list[Edit] = []
    blanks: list[Edit] = []  # Those since the last thing said. A comma of ours takes their place.
    copied, last_said, is_owed = 0, "\n", False
    for start, end, words, is_apart, directive in [*pieces, Piece(len(text), len(text))]:
        gap = text[copied:start]
        blanks += _deletion(copied, start - len(gap.lstrip(_BLANKS)))
        if between := gap.strip(_BLANKS):
            if is_owed and _run_together(last_said, between[0]):
                edits[-1] = edits[-1]._replace(text=f"{edits[-1].text}{COMMA}")
                edits += blanks
            blanks = _deletion(copied + len(gap.rstrip(_BLANKS)), start)
            last_said, is_owed = between[-1], False
        is_owed |= is_apart
        if words:
            if is_owed and _run_together(last_said, words[0]):
                words = COMMA + words
                edits += blanks
            blanks = []
            last_said, is_owed = words[-1], is_apart
        edits.append(Edit(start, end, words, directive))
        copied = end
    return sorted(edits[:-1], key=lambda edit: edit.start)


def _deletion(start: int, end: int) -> list[Edit]:
    return [Edit(start, end, "")] if start < end else []


def _run_together(before: str, after: str) -> bool:
    is_enclosed = before in cues("no_pause_after") or after in cues("no_pause_before")
    return not (is_enclosed or _is_pause(before) or _is_pause(after))


def _is_pause(char: str) -> bool:
    return char in "\r\n" or pauses().get(narrow(char), Pause.NONE) > Pause.BRIEF
