"""Reading text that arrives in pieces."""

import regex

from zh2hv import pipeline
from zh2hv.markup import is_finished
from zh2hv.markup.open_tags import lasting_tags
from zh2hv.normalize import is_settled
from zh2hv.settings import Settings
from zh2hv.utterance import Utterance

# Where a clause may end. Whether it does is for the markup and the normalizer to say.
_END = regex.compile(r"[，。；：！？…,.;:!?\n]+")
_SAYS_SOMETHING = regex.compile(r"[^\s，。；：！？…,.;:!?\p{Pe}\p{Pf}\"']")
_LOOKBACK = 24  # Characters. No rule looks further back.


class Stream:
    """Gives an utterance for each clause, as soon as no later text can change it. See `Frontend.stream`."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._begin()

    def _begin(self) -> None:
        self._said: list[str] = []  # The last few clauses.
        self._tags = ""  # Those of earlier clauses that still hold.
        self._open = ""
        self._searched = 0

    def feed(self, text: str) -> list[Utterance]:
        """Take the next piece, which may be cut anywhere, and return the clauses that it completes."""
        if not isinstance(text, str):
            raise TypeError(f"text must be a str, not {type(text).__name__}")
        text, start, finished = self._open + text, 0, []
        for end in _END.finditer(text, self._searched):
            clause = text[start : end.end()]
            if self._is_complete(clause, following=text[end.end() : end.end() + 1]):
                finished.append(self._say(clause, goes_on=True))
                start = end.end()
        self._open, self._searched = text[start:], max(len(text) - 1 - start, 0)
        return finished

    def close(self) -> list[Utterance]:
        """Return what is left, and make ready for another text."""
        try:
            is_worth_saying = _SAYS_SOMETHING.search(self._open) or not self._said
            return [self._say(self._open, goes_on=False)] if is_worth_saying else []
        finally:
            self._begin()

    def _is_complete(self, clause: str, following: str) -> bool:
        if not _SAYS_SOMETHING.search(clause):
            return False
        if self._settings.lexicon and self._settings.lexicon.may_go_on(clause):
            return False
        text = "".join(self._said) + clause
        return is_settled(text, following, self._settings.strict) and is_finished(text, self._settings)

    def _say(self, clause: str, goes_on: bool) -> Utterance:
        utterance = pipeline.run(
            clause, self._settings, before=self._tags + "".join(self._said), goes_on=goes_on
        )
        self._said.append(clause)
        while sum(map(len, self._said[1:])) >= _LOOKBACK:
            self._tags = lasting_tags(self._tags + self._said.pop(0), self._settings.markup)
        return utterance
