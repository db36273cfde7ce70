"""About how long a script lasts, by counting its marks. It needs no parse, so it is quick at any size."""

import re

from zh2hv.synth.score.lengths import SILENCE, stretch

_COMMENT = re.compile(r"\[[^\]]*\]?")
_SPEED = re.compile(r"HV#C|S0?([0-9]{1,2})|\Z")
_TONE = re.compile(r"(?<=[a-z])[0-4]")
_SILENCES = dict.fromkeys(" ,-~", 1) | dict.fromkeys(".?*", 2)
_SYLLABLE = 200  # Milliseconds: a little under the mean.
_USUAL_SPEED = 50


def estimated_seconds(script: str, opening: str = "") -> float:
    """`opening` holds the controls that are to follow each header."""
    script = _COMMENT.sub("", script).replace("HV#C", f"HV#C{opening}")
    milliseconds, speed, at = 0.0, _USUAL_SPEED, 0
    for change in _SPEED.finditer(script):
        part = script[at : change.start()]
        silences = sum(part.count(mark) * count for mark, count in _SILENCES.items())
        milliseconds += (silences * SILENCE + len(_TONE.findall(part)) * _SYLLABLE) * stretch(speed)
        speed, at = int(change[1] or _USUAL_SPEED), change.end()
    return milliseconds / 1000
