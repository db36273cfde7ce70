"""Numbers that name a thing and count nothing, and so are read digit by digit."""

from zh2hv.normalize import context, numerals
from zh2hv.normalize.patterns import pattern
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import JOINT, PAUSE, Token

KIND = "code"
_RUN = r"(?=[A-Za-z-]{0,8}[0-9])[A-Za-z0-9]++(?:-[A-Za-z0-9]++){0,7}+"
_NEXT_GROUP = r" [0-9]{1,6}+(?![-.:/A-Za-z0-9])"
_PLATE = r"[A-Z][· -]?(?=[A-Z]{0,4}[0-9])[A-Z0-9]{5,6}(?![A-Za-z0-9])"
_MASKED = r"[0-9]++(?= ?(?:\*{3}|\*\*[0-9]{3}|[xX×]{3}))|(?<=(?:\*{3}|[xX×]{3}) ?|(?<![0-9])\*\*)[0-9]{3,}+"
# For a caller who writes them down: 381 946, 400 820 1234, and a card's fours.
_KNOWN_GROUPS = r"(?P<g>[0-9]{3}){2}(?P<g>[0-9]{4})?|(?P<g>[0-9]{4}){3,4}(?P<g>[0-9]{3})"
_SHORTEST = 3
_MOST_GROUPS = 20
_LONGEST_IN_ONE_BREATH = 6


def read_labelled(source: Source, at: int) -> Token | None:
    """验证码是381946, 单号SF1234, 取件码3-2-1056, 卡号6222 0212."""
    if not source.key[at : at + 2].isascii():  # One character is no code, and most numbers are that short.
        return None
    label = context.label_before(source, at, "code short_code")
    label = label or context.label_before(source, at, "doubtful_code")
    earlier = "" if label else context.listed_after(source, at, KIND, "phone")
    if not (label or earlier) or not (run := source.match(_RUN, at)):
        return None
    end = _end_of_groups(source, run.end()) if label else run.end()
    code = source.key[at:end]
    if len(code) < (2 if source.is_cue(label, "short_code") else _SHORTEST) or _is_quantity(source, at, end):
        return None
    if source.is_cue(label, "doubtful_code") and (
        code.endswith("00") or not pattern("[0-9]{4}").search(code)
    ):
        return None
    # After a comma or a space, only its length says that a number goes on with the list.
    is_loose = earlier and not source.cue_before(at, "close_joiner")
    return None if is_loose and len(code) not in (len(earlier), 7, 8) else token(source, at, end)


def read_unlabelled(source: Source, at: int) -> Token | None:
    """302室, G1234, 4729是您的验证码, and a long number that nothing counts."""
    end = source.end_of_digits(at)
    if source.match(r"[.:][0-9]", end) or (source.char(at - 1) in "." and source.is_digit(at - 2)):
        return None
    tests = (_is_named_after, _follows_letters, _is_room, _has_distant_cue, _is_long)
    return token(source, at, end) if any(test(source, at, end) for test in tests) else None


def read_plate(source: Source, at: int) -> Token | None:
    """The part of 京A·8F203 after the province."""
    if not source.is_cue(source.char(at - 1), "province") or not (plate := source.match(_PLATE, at)):
        return None
    return expansion(at, plate.end(), KIND, plate[0][0] + PAUSE + _spelled(plate[0][1:].lstrip("· -")))


def read_masked(source: Source, at: int) -> Token | None:
    """The digits on either side of the stars in 139****6708."""
    digits = source.match(_MASKED, at)
    return token(source, at, digits.end()) if digits else None


def token(source: Source, start: int, end: int, kind: str = KIND) -> Token:
    code = source.key[start:end]
    groups = pattern("[ -]").split(code)
    lengths = sorted(map(len, groups))
    # The hyphens of a shelf or a flat (3-2-1056) are said. Those of a long number only group it.
    gap = f"{JOINT}杠{JOINT}" if " " not in code and lengths[0] <= 2 and lengths[-1] <= 4 else PAUSE
    if source.phone and (parts := pattern(_KNOWN_GROUPS).fullmatch(code)):
        groups, gap = parts.captures("g"), PAUSE
    return expansion(start, end, kind, gap.join(map(_spelled, groups)))


def _spelled(group: str) -> str:
    pieces = pattern("[0-9]+|[A-Z]?[a-z]{4,}|[A-Za-z]").findall(group)
    return JOINT.join(_in_breaths(piece) if piece.isdigit() else piece for piece in pieces)


def _in_breaths(digits: str) -> str:
    if len(digits) > _LONGEST_IN_ONE_BREATH:
        first = 3 if len(digits) % 4 == 3 else 4
        digits = PAUSE.join([digits[:first], *pattern(".{4}(?!.$)|.+").findall(digits[first:])])
    return numerals.dialled(digits)


def _end_of_groups(source: Source, end: int) -> int:
    for _ in range(_MOST_GROUPS):
        group = source.match(_NEXT_GROUP, end)
        if not group or context.is_counted(source, group.end()) or source.cue_after(group.end(), "time_word"):
            break
        end = group.end()
    return end


def _is_quantity(source: Source, start: int, end: int) -> bool:
    if source.match(r"[.:/][0-9]{1,2}(?![0-9])|,[0-9]{3}(?![0-9])", end):
        return True
    if source.cue_after(end, "after_code"):
        return False
    if digits := source.match(r"(?:1-)?[0-9]{1,4}+(?=[A-Za-z]{1,4}(?![A-Za-z0-9]))", start):  # 500ml
        return context.is_counted(source, digits.end())
    return bool(source.match(r"1-[0-9]+0(?![-0-9])", start)) or context.is_counted(source, end)


def _is_named_after(source: Source, start: int, end: int) -> bool:
    after = end + (source.char(end) in '”"」』】)')
    if end - start >= 5 and source.char(after) == "号":
        return True
    if len(source.cue_after(after, "after_code")) <= len(source.cue_after(after, "not_after_code")):
        return False
    is_round = source.key.endswith("00", start, end)
    return not is_round and not source.cue_before(start, "ordinal count_verb") and not _is_year(source, start)


def _is_year(source: Source, start: int) -> bool:
    return source.match(r"(?:19[5-9]|20[0-4])[0-9](?![0-9室房])", start) is not None


def _follows_letters(source: Source, start: int, end: int) -> bool:
    """A flight, a train, a model or a standard: CA1831, G102, RTX 4090."""
    letters = source.match(r"(?<=(?<![A-Za-z])(?:([A-Za-z]{1,12})|([A-Z]{2,5})[ -]))", start)
    if not letters or source.is_cue(name := (letters[1] or letters[2]).upper(), "quantity_name"):
        return False
    if name == "X" and not source.is_letter(start - 2) and source.is_digit(start - 2):  # 1920x1080
        return False
    if letters[2] and source.key.endswith("00", start, end):
        return False
    return source.char(end) == "次" or not context.is_counted(source, end)


def _is_room(source: Source, start: int, end: int) -> bool:
    if end - start > 4 or context.is_counted(source, end) or source.key.endswith("00", start, end):
        return False
    return bool(context.label_before(source, start, "before_room")) and not source.cue_after(end, "time_word")


def _has_distant_cue(source: Source, start: int, end: int) -> bool:
    if end - start < 4 or context.is_counted(source, end):
        return False
    if source.cue_after(end, "link closing_link") and source.cue_near_after(end, "code", 16):
        return not source.cue_near_before(start, "amount", 6)
    if source.key.endswith("00", start, end) or context.is_amount(source, start, end):
        return False
    return source.cue_in_sentence(start, end, "code short_code", 14) and not _is_year(source, start)


def _is_long(source: Source, start: int, end: int) -> bool:
    """Nobody writes a quantity of eight exact digits with no unit and no word for it."""
    return (
        end - start >= 8
        and not source.key.endswith("000", start, end)
        and context.in_sentence(source, start, end)
        and not context.is_amount(source, start, end)
    )
