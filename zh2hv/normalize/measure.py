"""The 2 that counts something, and so is 两."""

from zh2hv.normalize import unit
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import Token


def read_before_unit(source: Source, at: int) -> Token | None:
    """2千, 2 kg."""
    after = source.skip_spaces(at + 1)
    if source.cue_after(after, "magnitude") or unit.find(source, after, after_number=True):
        return _two(source, at)
    return None


def read_before_measure_word(source: Source, at: int) -> Token | None:
    """2个, 2小时, but not 2年级."""
    word = source.cue_after(at + 1, "measure_word")
    if word and len(word) > len(source.cue_after(at + 1, "not_measure_word")):
        return _two(source, at)
    return None


def _two(source: Source, at: int) -> Token | None:
    return None if source.cue_before(at, "ordinal") else expansion(at, at + 1, "number", "两")
