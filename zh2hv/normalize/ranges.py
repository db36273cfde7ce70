"""The dash or tilde of a range, which is 至."""

from zh2hv.normalize.arithmetic import starts_amount
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import Token

_NUMERAL = "[0-9〇零一二两三四五六七八九十]"


def read_between_times(source: Source, at: int) -> Token | None:
    """9:00~12:00, 前476年-前221年, 周一~周五."""
    if _ends_time(source, at) and _starts_time(source, at + 1):
        return expansion(at, at + 1, "range", "至")
    return None


def read_between_numbers(source: Source, at: int) -> Token | None:
    """44-3, 10%-15%."""
    follows_unit = source.previous_kind() == "unit" and not source.strict
    if not follows_unit and not source.follows_quantity(at):
        return None
    right = source.skip_spaces(at + 1)
    if source.key[at] == "-":
        if source.char(at - 1) == " " and right == at + 1:  # "3 -5" is two numbers.
            return None
    elif source.char(right) in "+-":
        right += 1
    return expansion(at, at + 1, "range", "至") if starts_amount(source, right) else None


def _ends_time(source: Source, at: int) -> bool:
    if source.previous_kind() in ("date", "time") or source.cue_before(at, "weekday"):
        return True
    word = source.cue_before(at, "time_word")
    return bool(word and source.match(f"(?<={_NUMERAL} *)", source.skip_spaces_back(at) - len(word)))


def _starts_time(source: Source, at: int) -> bool:
    if source.cue_after(at, "weekday"):
        return True
    opener = source.cue_after(at, "era") or source.cue_after(at, "time_opener")
    start = source.skip_spaces(source.skip_spaces(at) + len(opener))
    if source.is_digit(start) and source.previous_kind() in ("date", "time"):
        return True
    number = source.match(rf"{_NUMERAL}{{1,4}}+(:[0-9])?", start)
    return bool(number and (number[1] or source.cue_after(number.end(), "time_word")))
