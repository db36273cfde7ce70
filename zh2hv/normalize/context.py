"""Questions about the words around a number that several readers ask."""

from zh2hv.normalize import unit
from zh2hv.normalize.source import Source

_MOST_LINKS = 4
_SHARES = "%‰‱"


def counted_word(source: Source, at: int, *, is_expected: bool = False) -> str:
    """Return the Chinese word that makes a quantity of the number that ends here (元, 个, 万), or ""."""
    word = source.cue_after(at, "measure_word counted_word position_word magnitude")
    lookalikes = "not_measure_word" if is_expected else "not_measure_word unlikely_measure_word"
    return word if word and len(word) > len(source.cue_after(at, lookalikes)) else ""


def is_counted(source: Source, at: int) -> bool:
    """Tell whether the number that ends here is surely a quantity. The 里 of 58213里 is too little."""
    if word := counted_word(source, at):
        return not source.is_cue(word, "doubtful_measure_word")
    at = source.skip_spaces(at)
    return source.char(at) in _SHARES or unit.find(source, at, after_number=True) is not None


def is_amount(source: Source, start: int, end: int) -> bool:
    """Tell whether anything on either side of a number speaks of a quantity."""
    return (
        is_counted(source, end)
        or source.cue_near_before(start, "amount", 6)
        or bool(source.cue_after(end, "after_amount"))
        or bool(source.cue_before(start, "count_verb") and counted_word(source, end))
        or is_part(source, start, end)
    )


def is_part(source: Source, start: int, end: int) -> bool:
    """Tell whether digits are only a part of a decimal, a time, a sum or the like."""
    return bool(
        source.match(r"[.:][0-9]|,[0-9]{3}(?![0-9])| ?[+*×÷=^²³]", end)
        or source.match(r"(?<=[0-9][.:]|[+*×÷=^] ?)", start)
    )


def in_sentence(source: Source, start: int, end: int) -> bool:
    """Tell whether there is Chinese close by. A span by itself gives no ground to leave the manual."""
    return bool(source.match(r"(?<=\p{Han}.{0,6})", start) or source.match(r".{0,6}?\p{Han}", end))


def label_before(source: Source, at: int, names: str) -> str:
    """Return the cue that introduces this place, past such links as 是 and a colon, or ""."""
    for _ in range(_MOST_LINKS):
        if label := source.cue_before(at, names):
            return label
        if not (link := source.cue_before(at, "link")):
            break
        at = source.skip_spaces_back(at) - len(link)
    return ""


def listed_after(source: Source, at: int, *kinds: str) -> str:
    """Return the text of the item before this one in a list (110、119), if it is of such a kind, or ""."""
    if joiner := source.cue_before(at, "joiner"):
        at = source.skip_spaces_back(at) - len(joiner)
    end = source.skip_spaces_back(at)
    earlier = (token for token in source.tokens[-4:] if token.end == end and token.kind in kinds)
    return next((source.key[token.start : end] for token in earlier), "")


def follows_counted(source: Source, at: int) -> bool:
    """Tell whether a number and its unit, in letters or in Chinese, end here: 500ml, 3元, 2个月."""
    if source.previous_kind() == "unit":
        return True
    word = source.cue_before(at, "measure_word counted_word position_word")
    start = source.skip_spaces_back(at) - len(word)
    return bool(word and source.match(r"(?<=[0-9半] ?[多个百千万亿]{0,2})", start))
