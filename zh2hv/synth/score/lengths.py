"""How long syllables and silences last, in milliseconds."""

from functools import cache

from zh2hv import tables
from zh2hv.hvscript.pace import SILENCE
from zh2hv.synth.score.marks import Syllable
from zh2hv.synth.syllables import Sounds

_EQUAL = 2 * SILENCE  # Under L1, so that syllables, long marks and silences keep one beat.
_ERHUA = 25
_NEUTRAL = 0.65
_BEFORE_SPACE = 1.2
_BEFORE_END = 1.35
_FULL_THIRD = 1.6
_SHORTEST, _LONGEST = 0.95, 1.35  # How far a core may depart from these lengths.
# A rhyme makes up for half of what its initial has more, or less, than this.
_USUAL_INITIAL = 40

MORA = 125  # Of a Japanese long mark too, and of every mora under L1.
_BARE_MORA = 110  # With no consonant.
_MORA_INITIAL = 0.6  # A consonant's share of its Mandarin length. It lengthens its mora by half of that.


def syllable_lengths(syllable: Syllable, before_pause: bool, is_last: bool) -> tuple[float, float]:
    """Return the length of the initial and that of the whole, at S50 and without long marks."""
    if syllable.mora:
        return _mora_lengths(syllable, before_pause)
    sounds = syllable.sounds
    initial, whole = _natural_lengths(sounds)
    if syllable.settings.equal_lengths:
        return initial * _EQUAL / whole, _EQUAL
    if sounds.tone == 0:
        initial, whole = initial * _NEUTRAL, whole * _NEUTRAL
    if is_last:
        whole *= _FULL_THIRD if sounds.tone == 3 else _BEFORE_END
    elif before_pause:
        whole *= _BEFORE_SPACE
    if own := syllable.delivery:
        return _near(own.initial, initial), _near(own.initial, initial) + _near(
            own.whole - own.initial, whole - initial
        )
    return initial, whole


def _mora_lengths(syllable: Syllable, before_pause: bool) -> tuple[float, float]:
    initial = _MORA_INITIAL * _table()["initial", syllable.sounds.initial or "-"] if syllable.text else 0
    whole = _BARE_MORA + initial / 2
    if syllable.settings.equal_lengths:
        return initial * MORA / whole, MORA
    return initial, whole * (_BEFORE_SPACE if before_pause else 1)


def _near(length: float, usual: float) -> float:
    """A tone needs its time, and a core must not bring pauses of its own."""
    return min(max(length, usual * _SHORTEST), usual * _LONGEST)


def _natural_lengths(sounds: Sounds) -> tuple[float, float]:
    initial = _table()["initial", sounds.initial or "-"]
    rhyme = _table()["rhyme", sounds.final] + (_USUAL_INITIAL - initial) / 2 + _ERHUA * sounds.erhua
    return initial, initial + rhyme


@cache
def _table() -> dict[tuple[str, str], float]:
    rows = tables.rows("rules/lengths.tsv")
    return {(part, name): float(length) for part, names, length in rows for name in names.split()}
