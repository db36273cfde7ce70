"""Tagged text and chat text in; plain text with directives out. Each reader rewrites a draft."""

from importlib import import_module

from zh2hv.draft import Draft
from zh2hv.settings import Settings


def read_tags(draft: Draft, settings: Settings) -> None:
    if settings.markup != "none":
        import_module(f"{__name__}.{settings.markup}").rewrite(draft, settings)


def apply_profile(draft: Draft, settings: Settings) -> None:
    if settings.profile != "plain":
        import_module(f"{__name__}.{settings.profile}").rewrite(draft, settings)
