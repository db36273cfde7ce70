"""Tagged text and chat text in; plain text with directives out. Each reader rewrites a draft."""

from collections.abc import Mapping
from importlib import import_module

from zh2hv.draft import Draft
from zh2hv.markup.letterlike import write_out
from zh2hv.markup.open_tags import has_open_tag
from zh2hv.settings import Settings


def read_tags(draft: Draft, settings: Settings) -> None:
    if settings.markup != "none":
        import_module(f"{__name__}.{settings.markup}").rewrite(draft, settings)


def fill_values(draft: Draft, values: Mapping[str, object] | None) -> None:
    if values is not None and "${" in draft.text:
        from zh2hv.markup.templates import fill

        fill(draft, values)


def apply_profile(draft: Draft, settings: Settings) -> None:
    write_out(draft)  # In every profile.
    if settings.profile != "plain":
        import_module(f"{__name__}.{settings.profile}").rewrite(draft, settings)


def is_finished(text: str, settings: Settings) -> bool:
    """Tell whether no tag, or construct of chat, is open at the end of a text."""
    if settings.markup != "none" and has_open_tag(text, settings.markup):
        return False
    if settings.profile == "chat":
        from zh2hv.markup.chat import unfinished_from

        return unfinished_from(text) == len(text)
    return True
