"""The stages, in order."""

from collections.abc import Mapping

from zh2hv.draft import Draft
from zh2hv.emit import emit
from zh2hv.finish import finish
from zh2hv.markup import apply_profile, fill_values, read_tags
from zh2hv.markup.invisible import remove_invisible
from zh2hv.normalize import normalize
from zh2hv.pronounce import pronounce
from zh2hv.prosody.breaks import place_breaks
from zh2hv.prosody.direction import direct
from zh2hv.prosody.sandhi import apply_sandhi
from zh2hv.segment import segment
from zh2hv.settings import Settings
from zh2hv.utterance import Utterance


def run(
    text: str,
    settings: Settings,
    before: str = "",
    goes_on: bool = False,
    values: Mapping[str, object] | None = None,
) -> Utterance:
    """Read a text. In a stream, `before` has been said already, and the sentence may go on."""
    draft = Draft(text, before)
    read_tags(draft, settings)
    fill_values(draft, values)
    remove_invisible(draft)
    if settings.lexicon:
        settings.lexicon.rewrite(draft)
    apply_profile(draft, settings)
    tokens = normalize(
        draft.text, strict=settings.strict, phone=settings.profile == "phone", directives=draft.directives
    )
    tokens = draft.drop_context(tokens)
    clauses = segment(tokens, draft.directives)
    unread = pronounce(clauses, draft.text, draft.directives)
    clauses = direct(clauses, draft, settings)
    clauses = place_breaks(clauses, goes_on)
    apply_sandhi(clauses)
    script = emit(clauses, settings.controls)
    return finish(text, draft, tokens, clauses, unread, script)
