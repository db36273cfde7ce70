"""Reading text that arrives in pieces."""

import io
from itertools import chain

import regex

from zh2hv import limits, pipeline
from zh2hv.markup import is_finished
from zh2hv.markup.open_tags import lasting_tags
from zh2hv.normalize import is_settled
from zh2hv.settings import Settings
from zh2hv.utterance import Utterance

# Where a clause may end. Whether it does is for the markup and the normalizer to say.
_END = regex.compile(r"[，。；：！？…,.;:!?\n]+")
_SAYS_SOMETHING = regex.compile(r"[^\s，。；：！？…,.;:!?\p{Pe}\p{Pf}\"']")
_LOOKBACK = 24  # Characters. No rule looks further back.
_TAIL = 256  # More than a lexicon's longest word, and than the normalizer's reach.
_FREE_LOOKS = 16
_CLOSER = regex.compile(r"</speak>|```|~~~")


class Stream:
    """Gives an utterance for each clause, as soon as no later text can change it. See `Frontend.stream`."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._begin()

    def _begin(self) -> None:
        self._said: list[str] = []  # The last few clauses.
        self._tags = ""  # Those of earlier clauses that still hold.
        self._tail = ""  # The end of all the text so far.
        self._begin_clause()

    def _begin_clause(self) -> None:
        self._open = io.StringIO(newline="")
        self._length = 0
        self._says_something = False
        self._patience = _Patience()

    def feed(self, text: str) -> list[Utterance]:
        """Take the next piece, which may be cut anywhere, and return the clauses that it completes.

        Raises:
            InputError: The markup is broken, or a clause is too long.
        """
        if not isinstance(text, str):
            raise TypeError(f"text must be a str, not {type(text).__name__}")
        ends = (found.end() for found in _END.finditer(text))
        was_waiting = text and self._length and _END.match(self._tail[-1]) and not _END.match(text)
        start, finished = 0, []
        for end in chain([0] if was_waiting else [], ends):
            self._take(text[start:end])
            start = end
            if self._is_complete(following=text[end : end + 1]):
                finished.append(self._say(self._open.getvalue(), goes_on=True))
                self._begin_clause()
        self._take(text[start:])
        return finished

    def close(self) -> list[Utterance]:
        """Return what is left, and make ready for another text."""
        try:
            is_worth_saying = self._says_something or not self._said
            return [self._say(self._open.getvalue(), goes_on=False)] if is_worth_saying else []
        finally:
            self._begin()

    def _take(self, text: str) -> None:
        limits.check_unit(self._length + len(text), "a clause of the stream")
        self._length += self._open.write(text)
        self._tail = (self._tail + text)[-_TAIL:]
        self._says_something = self._says_something or bool(_SAYS_SOMETHING.search(text))
        self._patience.note(self._tail[-len(text) - len("</speak>") + 1 :] if text else "")

    def _is_complete(self, following: str) -> bool:
        settings = self._settings
        if not self._says_something or not self._patience.allows(self._length):
            return False
        if settings.lexicon and settings.lexicon.may_go_on(self._tail[-self._length :]):
            return False
        if not is_settled(self._tail, following, settings.strict):
            return False
        self._patience.spend(self._length)
        return is_finished("".join(self._said) + self._open.getvalue(), settings)

    def _say(self, clause: str, goes_on: bool) -> Utterance:
        utterance = pipeline.run(
            clause, self._settings, before=self._tags + "".join(self._said), goes_on=goes_on
        )
        self._said.append(clause)
        while sum(map(len, self._said[1:])) >= _LOOKBACK:
            self._tags = lasting_tags(self._tags + self._said.pop(0), self._settings.markup)
        return utterance


class _Patience:
    """Rations the looks at a whole open clause, which at each mark of a long one would take quadratic time.

    After the first few, it takes a likely closer, or growth by a quarter, to earn another.
    """

    def __init__(self) -> None:
        self._looks = _FREE_LOOKS
        self._closers = _FREE_LOOKS
        self._next_length = 0

    def note(self, text: str) -> None:
        if not self._looks and self._closers and _CLOSER.search(text):
            self._closers -= 1
            self._looks = 2  # The mark right after a closer may be too soon to tell.

    def allows(self, length: int) -> bool:
        return self._looks > 0 or length >= self._next_length

    def spend(self, length: int) -> None:
        self._looks = max(self._looks - 1, 0)
        self._next_length = length + length // 4
