"""The 2 that counts something, and so is 两."""

from zh2hv.normalize import context, unit
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import Token

_REST_OF_RANGE = r" ?[-~—至到或] ?[0-9]{1,2}(?![0-9.])|、3(?![0-9])"
_SEAT = r" ?[0-9]{1,3}(?:[A-F](?![A-Za-z])|号)"
_START_OF_RANGE = r"(?<=([0-9]{1,2} ?[-~—至到、和] ?))"


def read_before_unit(source: Source, at: int) -> Token | None:
    """2千, 2 kg."""
    after = source.skip_spaces(at + 1)
    if source.cue_after(after, "magnitude") or unit.find(source, after, after_number=True):
        return None if source.cue_before(at, "ordinal") else _two(at)
    return None


def read_before_measure_word(source: Source, at: int) -> Token | None:
    """2个, 2-3天, 盖了2层, but not 2年级, 第1-2名 or 住在2层."""
    rest = source.match(_REST_OF_RANGE, at + 1)
    end = rest.end() if rest else at + 1
    opening = source.match(_START_OF_RANGE, at)
    start = opening.start(1) if opening else at
    if source.cue_before(start, "ordinal") or source.is_letter(at - 1):
        return None
    if counts_days(source, start, end):
        return _two(at)
    is_expected = bool(source.cue_before(start, "count_verb"))
    word = context.counted_word(source, end, is_expected=is_expected)
    if source.is_cue(word, "position_word"):
        after = source.skip_spaces(end) + len(word)
        return _two(at) if is_expected or source.cue_after(after, "after_count") else None
    if not source.is_cue(word, "measure_word") and not (rest and source.is_cue(word, "magnitude")):
        return None
    return None if _is_label(source, start, end, word) else _two(at)


def counts_days(source: Source, start: int, end: int) -> bool:
    """Tell the 日 of 2日游 and 每2日 from that of a date."""
    after = source.skip_spaces(end)
    if source.char(after) != "日" or source.cue_before(start, "month"):
        return False
    return bool(
        source.cue_after(after + 1, "after_days")
        or source.cue_before(start, "before_duration surely_duration")
        or source.match(r"[0-9一二两三四][次片粒餐夜晚]", after + 1)
    )


def _is_label(source: Source, start: int, end: int, word: str) -> bool:
    """图2所示, 12排2座, 2车12F."""
    if source.is_cue(word, "carriage") and source.match(_SEAT, source.skip_spaces(end) + len(word)):
        return True
    if source.is_cue(word, "doubtful_measure_word") and source.cue_before(start, "label"):
        return True
    place = source.cue_before(start, "position_word address_word")
    is_numbered = place and source.is_digit(source.skip_spaces_back(start) - len(place) - 1)
    return bool(is_numbered) and source.is_cue(word, "address_word")


def _two(at: int) -> Token:
    return expansion(at, at + 1, "number", "两")
