"""Numbers that everyone knows by their digits (110, 618, 666), and the short forms 1.5w, 3k, 85折, 90后."""

from zh2hv.normalize import code, context, numerals
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import Token

_SERVICE = r"(?:9[56][0-9]{3}|123[0-9]{2})(?<!00)(?![0-9])"
_LAUGHTER = r"(?:6{3,}+|23{3,}+|5{4,}+)(?![0-9])"
_WHOLE_CLAUSE = r"(?<=^|[^0-9][，,。!~ \n]|[啦咯喽吧哈])[0-9]+(?:[啦咯喽了]|[，,。!~\n](?![0-9])|$)"
_SHORT = r"[0-9]{1,4}+(?:\.[0-9]{1,3})?+"
_THOUSANDS = rf"({_SHORT})(?:([kKwW])|(?=[-~]{_SHORT}([kK])(?![A-Za-z])))(?![A-Za-z])"


def read_hotline(source: Source, at: int) -> Token | None:
    """12306 is a hotline unless something counts it. 120 needs a word about calls or emergencies."""
    end = source.end_of_digits(at)
    digits = source.key[at:end]
    is_known = source.is_cue(digits, "hotline") or source.match(_SERVICE, at)
    if not is_known and not source.is_cue(digits, "doubtful_hotline"):
        return None
    if context.is_counted(source, end) or context.is_part(source, at, end):
        return None
    if source.cue_before(at, "dial") or source.cue_after(end, "call"):
        return code.token(source, at, end)
    if context.is_amount(source, at, end) or not context.in_sentence(source, at, end):
        return None
    is_call = is_known or source.cue_near_before(at, "call", 10) or source.cue_near_after(end, "call", 8)
    return code.token(source, at, end) if is_call else None


def read_catchword(source: Source, at: int) -> Token | None:
    """618, 996, 666, and 88 as a clause by itself."""
    end = source.end_of_digits(at)
    digits = source.key[at:end]
    is_farewell = source.is_cue(digits, "farewell") and source.match(_WHOLE_CLAUSE, at)
    is_meant = is_farewell or source.is_cue(digits, "catchword") or source.match(_LAUGHTER, at)
    if not is_meant or not context.in_sentence(source, at, end) or context.is_amount(source, at, end):
        return None
    return None if source.match(r"(?<=[0-9][-~])|[0-9]+[-~][0-9]", at) else code.token(source, at, end)


def read_pair(source: Source, at: int) -> Token | None:
    """85折, 90后, 98版."""
    pair = source.match(r"[0-9][1-9](?= ?折)|(?:[5-9][05]|[012]0)(?=后)|[89][0-9](?=[级届版]\p{Han})", at)
    if not pair or (source.cue_before(at, "ordinal count_verb") and source.char(pair.end()) != "后"):
        return None
    if source.char(pair.end()) == "后" and (
        source.cue_before(at, "threshold") or source.char(at - 1) in ":."
    ):
        return None
    return expansion(at, pair.end(), "digits", numerals.one_by_one(pair[0]))


def read_height(source: Source, at: int) -> Token | None:
    """The 82 of 1米82."""
    if not source.key.endswith(("1米", "2米"), 0, at) or source.is_digit(at - 3):
        return None
    if context.is_counted(source, at + 2) or context.is_part(source, at, at + 2):
        return None
    return expansion(at, at + 2, "digits", numerals.one_by_one(source.key[at : at + 2]))


def read_thousands(source: Source, at: int) -> Token | None:
    """1.5w and 3k, unless they are watts, a screen or carats."""
    if not (found := source.match(_THOUSANDS, at)) or source.is_letter(at - 1):
        return None
    letter, end = found[2] or found[3], found.end()
    if letter.isupper() and not _is_near(source, at, end, "big_count"):
        return None
    other_sense = "electric" if letter in "wW" else "not_thousands"
    if _is_near(source, at, end, other_sense) and not source.cue_near_before(at, "big_count", 4):
        return None
    return expansion(at, end, "number", numerals.scaled(found[1], letter))


def _is_near(source: Source, start: int, end: int, name: str) -> bool:
    return source.cue_near_before(start, name, 10) or source.cue_near_after(end, name, 6)
