"""The dash or tilde of a range, which is 至, and the hyphens that only look like one."""

from zh2hv.normalize import context, numerals
from zh2hv.normalize.arithmetic import starts_amount
from zh2hv.normalize.patterns import NUMBER
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import Token

_ADDRESS = r"(?<![0-9]-)[0-9]{1,4}(?:-[0-9]{1,4}){1,4}+(?![0-9]|[-.:][0-9])"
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


def read_between_quantities(source: Source, at: int) -> Token | None:
    """3元-5元, 1小时 - 2小时, 100 -150元, 3--5天."""
    if not (found := source.match(rf"(?:--|——|[-~—])(?= *+([-+]?){NUMBER}())", at)):
        return None
    left = source.cue_before(at, "time_word")
    right_end = found.end(2)
    has_unit = context.is_counted(source, right_end) or context.counted_word(source, right_end)
    if context.follows_counted(source, at):
        is_range = has_unit and not (left and source.char(right_end) in "%℃°")
    else:
        is_range = (has_unit or len(found[0]) == 2) and (
            source.follows_quantity(at) or source.previous_kind() in ("time", "date")
        )
    if not is_range:
        return None
    # In -10--5℃ the second hyphen is a sign, said like the first.
    signs = (token.words for token in source.tokens[-3:] if token.kind == "sign" and found[0] == "--")
    return expansion(at, found.end(), "range", "至" + next(signs, ""))


def read_address(source: Source, at: int) -> Token | None:
    """5-2-301, 2-501室, 88-2号, 图3-1."""
    if not (found := source.match(_ADDRESS, at)) or at in source.equations:
        return None
    parts, end = found[0].split("-"), found.end()
    if len(parts) > 2:
        is_address = context.in_sentence(source, at, end) and not context.is_counted(source, end)
    elif source.cue_after(end, "after_address"):
        is_address = len(parts[1]) - len(parts[0]) >= 2 or int(parts[0]) > int(parts[1])
        is_address = is_address and not source.cue_before(at, "month")
    else:
        is_address = bool(context.label_before(source, at, "before_address")) and not (
            context.counted_word(source, end)
            or context.is_counted(source, end)
            or source.cue_after(end, "time_word")
        )
    say = numerals.spoken if source.char(end) == "号" and len(parts) == 2 else numerals.label
    return expansion(at, end, "address", "杠".join(map(say, parts))) if is_address else None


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
