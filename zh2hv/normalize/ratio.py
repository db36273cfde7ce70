"""Scores and ratios, which are written like times and ranges."""

from zh2hv.normalize import clock, context, numerals
from zh2hv.normalize.patterns import NUMBER, pattern
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import Token

_RATIO = rf"(?<![0-9]:){NUMBER}(?: ?: ?{NUMBER}){{1,5}}+(?!:[0-9])"
_SCORE = r"(?<![0-9]-)([0-9]{1,3}) ?[-—] ?([0-9]{1,3})(?![0-9]|[-.:/][0-9])"


def read_colon(source: Source, at: int) -> Token | None:
    """3:1 can be no time. 21:19 can, and needs a cue."""
    if not (ratio := source.match(_RATIO, at)):
        return None
    terms, end = pattern(" ?: ?").split(ratio[0]), ratio.end()
    if any(pattern("0[0-9]").match(term) for term in terms) or source.cue_before(at, "ordinal"):
        return None
    if clock.read(source, at):
        if not _is_cued(source, at, end):
            return None
    elif _is_label_and_amount(source, at, end):
        return None
    return expansion(at, end, "ratio", "比".join(map(numerals.spoken, terms)))


def read_hyphen(source: Source, at: int) -> Token | None:
    """2-1战胜."""
    if not (score := source.match(_SCORE, at)) or at in source.equations:
        return None
    if context.is_counted(source, score.end()) or not _is_cued(source, at, score.end()):
        return None
    return expansion(at, score.end(), "ratio", "比".join(map(numerals.spoken, score.groups())))


def _is_label_and_amount(source: Source, start: int, end: int) -> bool:
    """套餐2：58元."""
    is_counted = context.is_counted(source, end) and not source.cue_after(end, "magnitude")
    return (is_counted or bool(source.cue_after(end, "time_word"))) and not _is_cued(source, start, end)


def _is_cued(source: Source, start: int, end: int) -> bool:
    if source.cue_before(start, "time_opener before_time") or source.cue_after(end, "after_time"):
        return False
    return bool(
        source.cue_before(start, "before_score")
        or source.cue_after(end, "after_score")
        or source.cue_near_before(start, "score", 10)
        or source.cue_near_after(end, "score", 6)
        or context.listed_after(source, start, "ratio")
        or (
            source.match(r"(?:[、，,][0-9]{1,3}[-:][0-9]{1,3}){1,6}", end)
            and source.cue_near_after(end, "after_score", 36)
        )
    )
