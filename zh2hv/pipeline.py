"""The stages, in order."""

from collections.abc import Iterable, Iterator, Mapping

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
    return next(filter(None, _stages(text, settings, before, goes_on, values)))


def run_all(texts: Iterable[str], settings: Settings, values: Mapping[str, object] | None) -> list[Utterance]:
    """Take all texts through a stage before the next, which keeps its tables in the processor's cache."""
    steps = zip(*[_stages(text, settings, "", False, values) for text in texts], strict=True)
    return [utterance for step in steps for utterance in step if utterance]


def _stages(
    text: str, settings: Settings, before: str, goes_on: bool, values: Mapping[str, object] | None
) -> Iterator[Utterance | None]:
    """Yield None wherever another text may take its turn, and at last the utterance."""
    draft = Draft(text, before)
    read_tags(draft, settings)
    fill_values(draft, values)
    remove_invisible(draft)
    if settings.lexicon:
        settings.lexicon.rewrite(draft)
    apply_profile(draft, settings)
    yield None
    tokens = normalize(
        draft.text, strict=settings.strict, phone=settings.profile == "phone", directives=draft.directives
    )
    tokens = draft.drop_context(tokens)
    yield None
    clauses = segment(tokens, draft.directives)
    yield None
    unread = pronounce(clauses, draft.text, draft.directives)
    yield None
    clauses = direct(clauses, draft, settings)
    clauses = place_breaks(clauses, goes_on)
    yield None
    apply_sandhi(clauses)
    script = emit(clauses, settings.controls)
    yield finish(text, draft, tokens, clauses, unread, script)
