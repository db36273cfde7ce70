"""The stages, in order."""

from zh2hv import skipped
from zh2hv.emit import emit
from zh2hv.normalize import normalize
from zh2hv.pronounce import pronounce
from zh2hv.prosody.breaks import place_breaks
from zh2hv.prosody.sandhi import apply_sandhi
from zh2hv.segment import segment
from zh2hv.settings import Settings
from zh2hv.tokens import UNSPEAKABLE
from zh2hv.utterance import Utterance
from zh2hv.visible import VisibleText


def run(text: str, settings: Settings) -> Utterance:
    visible = VisibleText(text)
    tokens = normalize(visible.text, strict=settings.strict)
    clauses = segment(tokens)
    unread = pronounce(clauses, visible.text)
    clauses = place_breaks(clauses)
    apply_sandhi(clauses)
    script = emit(clauses, settings.controls)

    words = [word for clause in clauses for word in clause.words]
    visible.restore_offsets(words)
    spans = [(token.start, token.end) for token in tokens if token.kind == UNSPEAKABLE]
    spans += [(at, at + 1) for at in unread]
    warnings = skipped.describe(text, [visible.typed_span(*span) for span in spans]) if spans else []
    return Utterance(text, "".join([token.written for token in tokens]), script, words, warnings)
