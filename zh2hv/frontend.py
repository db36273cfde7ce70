"""The way in from Python."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from zh2hv import limits, pipeline
from zh2hv.settings import Settings, voice_number
from zh2hv.streaming import Stream
from zh2hv.utterance import Utterance

if TYPE_CHECKING:
    from zh2hv.user_lexicon import Source, UserLexicon


class Frontend:
    """Reads texts with one set of options. It may be reused, and shared between threads.

    Args:
        profile: "plain", "chat" for messages with emoji, faces and Markdown, or "phone" for prompts.
        markup: "none", "acapela" or "ssml": the tags that the text holds.
        lexicon: A file of your own readings, a mapping of words to readings, or a list of these.
        emoji: Whether the chat profile should "name" or "skip" them.
        strict: Read numbers and symbols by the Acapela manual alone, whatever their context says.
        voice: "K0" to "K15".
        speed: 0 (slowest) to 99; a player's default is 50, and the phone profile's 44.
        volume: 1 to 5; a player's default is 4.

    Raises:
        InputError: An option is out of range, or a lexicon cannot be read.
    """

    def __init__(
        self,
        *,
        profile: str = "plain",
        markup: str = "none",
        lexicon: Source | Sequence[Source] | None = None,
        emoji: str = "name",
        strict: bool = False,
        voice: str | int | None = None,
        speed: int | None = None,
        volume: int | None = None,
    ) -> None:
        self._settings = Settings(
            strict, profile, markup, emoji, voice_number(voice), speed, volume, _load_lexicon(lexicon)
        )

    def convert(self, text: str, values: Mapping[str, object] | None = None) -> Utterance:
        """Read a text. What cannot be spoken is skipped, and listed in the utterance's warnings.

        With `values`, the text is a template: they fill its `${name}` and `${name:kind}`.

        Raises:
            InputError: The text is too long, the markup is broken, or values are missing or unfit.
        """
        return pipeline.run(_checked(text), self._settings, values=values)

    def convert_all(
        self, texts: Iterable[str], values: Mapping[str, object] | None = None
    ) -> list[Utterance]:
        """Read each text as `convert` would. For a hundred short texts or so at a time, this is quicker."""
        if isinstance(texts, str):
            raise TypeError("texts must be a list of str; convert reads a single one")
        return pipeline.run_all(map(_checked, texts), self._settings, values)

    def stream(self) -> Stream:
        """Start on a text that arrives in pieces. A stream belongs to one thread."""
        return Stream(self._settings)


def convert(text: str, values: Mapping[str, object] | None = None, **options: Any) -> Utterance:
    """Read one text. The options are those of `Frontend`."""
    return Frontend(**options).convert(text, values)


def _checked(text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {type(text).__name__}")
    limits.check_unit(len(text))
    return text


def _load_lexicon(sources: Source | Sequence[Source] | None) -> UserLexicon | None:
    if sources is None:
        return None
    from zh2hv.user_lexicon import UserLexicon

    return UserLexicon(sources)
