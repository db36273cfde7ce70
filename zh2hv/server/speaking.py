"""A script to the pieces of a reply. This runs on a worker's thread."""

from base64 import b64encode
from collections.abc import Callable, Iterator
from threading import Event
from typing import Any

import numpy as np

from zh2hv.audio.formats import Format, check_rate
from zh2hv.errors import InputError
from zh2hv.rendering import Rendering, allowed_seconds, playable_elements
from zh2hv.scripts import FaultyScriptError
from zh2hv.server import limits
from zh2hv.server.encoding import encoded
from zh2hv.server.replies import RefusalError
from zh2hv.server.work import AbandonedError
from zh2hv.synth.core import Core
from zh2hv.synth.score.phrase import FRAME_SECONDS, Floats, Phrase

_SILENCE = "HV#C  "  # Players reject a file with no samples.
_FRAMES_A_STEP = 2


class _WatchedCore:
    """Stops at the next phrase once the client has left, and shows each phrase to `note`."""

    def __init__(self, core: Core, has_left: Event, note: Callable[[Phrase], None] = lambda _: None) -> None:
        self._core, self._has_left, self._note = core, has_left, note
        self.rate = core.rate
        if hasattr(core, "deliver"):
            self.deliver = lambda *arguments: self._call(core.deliver, *arguments)

    def sound(self, phrase: Phrase) -> Floats:
        self._note(phrase)
        samples: Floats = self._call(self._core.sound, phrase)
        return samples

    def _call(self, method: Callable[..., Any], *arguments: object) -> Any:
        if self._has_left.is_set():
            raise AbandonedError
        return method(*arguments)


def audio(script: str, audio_format: Format, rate: int, core: Core, has_left: Event) -> Iterator[bytes]:
    watched = _WatchedCore(core, has_left)
    return encoded(_rendering(script, audio_format, rate, watched, limits.AUDIO_SECONDS), audio_format)


def in_detail(script: str, audio_format: Format, rate: int, core: Core, has_left: Event) -> dict[str, Any]:
    pitches: list[Floats] = []
    watched = _WatchedCore(core, has_left, lambda phrase: pitches.append(phrase.pitch))
    rendering = _rendering(script, audio_format, rate, watched, limits.HELD_SAMPLES // rate, is_reused=True)
    sound = b"".join(encoded(rendering, audio_format))
    hz = np.concatenate(pitches, dtype=float)[::_FRAMES_A_STEP].round(1)
    return {
        "audio": b64encode(sound).decode(),
        "timings": rendering.timings,
        "pitch": {"step": _FRAMES_A_STEP * FRAME_SECONDS, "hz": hz.tolist()},
    }


def _rendering(
    script: str, audio_format: Format, rate: int, core: Core, most_seconds: int, is_reused: bool = False
) -> Rendering:
    try:
        check_rate(rate, audio_format)
    except InputError as error:
        raise RefusalError(400, "invalid_value", str(error), "rate") from None
    try:
        elements = playable_elements(script, {})
    except FaultyScriptError as error:
        line, column, _ = error.faults[0]
        raise RefusalError(400, "invalid_script", str(error), "script", line=line, column=column) from None
    seconds = allowed_seconds(script)
    if seconds > most_seconds:
        message = f"about {seconds:,.0f} seconds of audio is over the limit of {most_seconds:,}; split it"
        raise RefusalError(400, "audio_too_long", message)
    elements = elements if seconds else playable_elements(_SILENCE, {})
    return Rendering(elements, {}, core, rate, is_reused=is_reused)
