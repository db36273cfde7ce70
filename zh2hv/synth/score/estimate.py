"""About how long a script lasts, by counting its marks. It needs no parse, so it is quick at any size."""

import re

from zh2hv.hvscript.dialects import CHINESE, JAPANESE, in_ascii
from zh2hv.hvscript.pace import SILENCE, USUAL_SPEED, stretch
from zh2hv.synth.score.lengths import MORA

_COMMENT = re.compile(r"\[[^\]]*\]?")
_SPEED = re.compile(r"HV#[CGJ]|S0?([0-9]{1,2})|\Z")
_HEADER = re.compile("HV#[CGJ]")
_MORA = re.compile("[aeiou]|nn|(?![ゃゅょ])[ぁ-ん]")
_TONE = re.compile(r"(?<=[a-z])[0-4]")
_SILENCES = dict.fromkeys(" ,-~", 1) | dict.fromkeys(".?*", 2)
_SYLLABLE = 200  # Milliseconds: a little under the mean.


def estimated_seconds(script: str, opening: str = "") -> float:
    """`opening` holds the controls that are to follow each header."""
    script = _COMMENT.sub("", in_ascii(script) if JAPANESE in script else script)
    script = _HEADER.sub(lambda header: header[0] + opening, script)
    syllable, length = _TONE, _SYLLABLE
    milliseconds, speed, at = 0.0, USUAL_SPEED, 0
    for change in _SPEED.finditer(script):
        part = script[at : change.start()]
        silences = sum(part.count(mark) * count for mark, count in _SILENCES.items())
        milliseconds += (silences * SILENCE + len(syllable.findall(part)) * length) * stretch(speed)
        if _HEADER.match(change[0]):
            syllable, length = (_TONE, _SYLLABLE) if change[0] == CHINESE else (_MORA, MORA)
        speed, at = int(change[1] or USUAL_SPEED), change.end()
    return milliseconds / 1000
