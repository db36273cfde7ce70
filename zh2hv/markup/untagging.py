"""What the readers of tags share: taking tags out of a draft, and leaving directives in their place."""

import re
from collections.abc import Callable
from typing import NoReturn

from zh2hv.controls import opening_controls
from zh2hv.directives import Control, Directive, Origin, Placed, Silence
from zh2hv.draft import Draft, Edit
from zh2hv.errors import InputError
from zh2hv.limits import PAUSE_SECONDS
from zh2hv.markup.delivery import Delivery, clamp
from zh2hv.settings import Settings
from zh2hv.tokens import PAUSE

SOURCE = "markup"
BRIEF_PAUSE = 0.1
_LONGEST_QUOTE = 30
_LONG_NUMBER = 7  # Digits.


class Untagger:
    """Takes the typed text piece by piece, in order, and builds the plain text.

    `at`, `start` and `end` are typed offsets. `length` is how much plain text there is so far.
    """

    def __init__(self, draft: Draft, settings: Settings) -> None:
        self.typed = draft.text
        self.is_phone = settings.profile == "phone"
        self.length = 0
        self.last = ""  # The last character of the plain text.
        self.delivery = Delivery()
        self.placed: list[Placed] = []  # By plain offsets.
        self._draft = draft
        self._opening = self._controls = opening_controls(settings)
        self._edits: list[Edit] = []
        self._rewordings: list[Edit] = []  # By plain offsets.

    def put(self, start: int, end: int, text: str = "") -> None:
        """Let a text stand for a typed stretch."""
        if text != self.typed[start:end]:
            self._edits.append(Edit(start, end, text))
        self.length += len(text)
        self.last = text[-1:] or self.last

    def place(self, directive: Directive, length: int = 0) -> None:
        """Put a directive on the last `length` characters."""
        self.placed.append(Placed(self.length - length, self.length, directive))

    def reword(self, start: int, end: int, words: str) -> None:
        """Replace a stretch of the plain text, by its own offsets. The words may hold PAUSE."""
        self._rewordings.append(Edit(start, end, words, Origin(SOURCE)))

    def pause(self, at: int, seconds: float) -> None:
        if seconds > PAUSE_SECONDS:
            self.warn(at, f"this pause is cut to the longest, {PAUSE_SECONDS} s")
        if seconds:
            self.place(Silence(min(seconds, PAUSE_SECONDS)))

    def deliver(self, delivery: Delivery, at: int | None = None) -> None:
        """Speak so from here on. `at` is the tag that asks; going back to an earlier delivery has none."""
        controls = delivery.controls(self._opening)
        for kind, asked in controls.items():
            if asked != self._controls[kind]:
                value, warning = clamp(kind, asked)
                self.place(Control(kind, value))
                if warning and at is not None:
                    self.warn(at, warning)
        self.delivery, self._controls = delivery, controls

    @property
    def voice(self) -> int:
        return self._controls["K"]

    def warn(self, at: int, message: str) -> None:
        self._draft.warn(at, message)

    def finish(self) -> None:
        draft = self._draft
        draft.rewrite(self._edits)
        draft.rewrite(self._rewordings, self.placed)
        pauses = sorted({at for at, _, directive in draft.directives if isinstance(directive, Silence)})
        draft.rewrite(Edit(at, at, " ") for at in pauses if _parts_numbers(draft.text, at))
        place_pauses(draft, lambda directive: isinstance(directive, Origin))


def place_pauses(draft: Draft, is_worded: Callable[[Directive], bool]) -> None:
    """Turn each PAUSE into a brief silence, in the stretches that we have worded."""
    draft.rewrite(
        Edit(at, at + 1, "", Silence(BRIEF_PAUSE))
        for start, end, directive in draft.directives
        if is_worded(directive)
        for at in range(start, end)
        if draft.text[at] == PAUSE
    )


def _parts_numbers(text: str, at: int) -> bool:
    """Tell whether a pause stands between two numbers, as in a countdown, and not inside a long one."""
    around = text[max(at - _LONG_NUMBER, 0) : at] + "|" + text[at : at + _LONG_NUMBER]
    found = re.search(r"\d+\|[1-9]\d*", around)
    return found is not None and len(found[0]) <= _LONG_NUMBER


def refuse(typed: str, at: int, cause: str) -> NoReturn:
    lines = re.split(r"\r\n?|\n", typed[:at])
    raise InputError(f"line {len(lines)}, column {len(lines[-1]) + 1}: {cause}") from None


def quoted(text: str) -> str:
    """Return a user's text as a message may show it: short, and with no control characters."""
    return repr(text[:_LONGEST_QUOTE] + "…" * (len(text) > _LONGEST_QUOTE))
