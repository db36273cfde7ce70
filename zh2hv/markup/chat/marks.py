"""Marks that are part of no larger construct. One that means something is left to the normalizer."""

import unicodedata

from zh2hv.directives import Lengthening
from zh2hv.markup.chat.message import Message, Piece, any_cue, wording
from zh2hv.normalize import normalize
from zh2hv.tables import mapping

_DECORATION = (
    r"[|｜¦\\＼＾※´¨¯ˇˉ‿﹏︿⁀\p{Co}\p{Me}\p{EMod}\p{Block=Arrows}\u200d\U000E0020-\U000E007F]++"
    r"|(?<![A-Za-z0-9])([=+<>@&$%])\1{2,}+(?! ?[A-Za-z0-9])"
)
_MEANT_STARS = (
    r"(?<=[\w)）])[*＊]{1,12}+(?![*＊])|[*＊]{3,12}+(?= ?[0-9])"
    r"|(?<=[\w)] )\*(?= [\w(])|(?<= )\*(?=[0-9])|\*(?=\.[a-z])"
)
_RATE_REACH = 8


def read_arrow(message: Message, at: int) -> Piece | None:
    if not (arrow := message.match(r"[-=]{1,3}>|[→➡⇒➜➔]", at)):
        return None
    is_change = message.follows(r"[0-9][\p{L}%]? ?", at) and message.match(r" ?[¥￥$]?[0-9]", arrow.end())
    return Piece(at, arrow.end(), wording("to") if is_change else "", is_apart=not is_change)


def read_tilde(message: Message, at: int) -> Piece | None:
    if message.match(r"(?<=[0-9][^\s~～，。]{0,3} ?). ?[-¥￥$]?[0-9]|(?<=[A-Za-z]).[A-Za-z]", at):
        return None
    numeral = any_cue("numeral")
    if message.match(rf"(?<={numeral}\p{{Han}}?).{numeral}|(?<=(\p{{Han}})\p{{Han}}?{numeral}).\1", at):
        return Piece(at, at + 1, wording("to"))
    if message.match(r"(?<=(?:\A|[\r\n(（:：|]) ?).[0-9]", at):
        return Piece(at, at + 1, wording("about"))
    run = message.match("[~～〜]++", at)
    held = Lengthening() if message.follows(r"\p{Han}", at) else None
    return Piece(at, run.end(), is_apart=True, directive=held) if run else None


def read_star(message: Message, at: int) -> Piece | None:
    """Stars multiply, mask part of a name or number, or are a key. Others adorn."""
    if stars := message.match(f"{_MEANT_STARS}|.(?={any_cue('key')})", at):
        return Piece(at, stars.end(), None)
    run = message.match("[*＊]++", at)
    return Piece(at, run.end()) if run else None


def read_underscore(message: Message, at: int) -> Piece | None:
    if message.match("(?<=[A-Za-z0-9]).[A-Za-z0-9]", at):
        return Piece(at, at + 1, wording("underscore"))
    run = message.match("[_＿]++", at)
    return Piece(at, run.end(), is_apart=len(run[0]) > 2) if run else None


def read_caret(message: Message, at: int) -> Piece | None:
    if message.match(r"(?<=[0-9])\^-?[0-9]", at):
        return None
    if power := message.match(r"(?<=[A-Za-z0-9)])\^(?:([A-Za-z]|-?[0-9]++)|[({]([-+\w]{1,12})[)}])", at):
        exponent = power[1] or power[2]
        said = "".join(token.written for token in normalize(exponent))
        return Piece(at, power.end(), wording("power").format(said))
    return Piece(at, at + 1, is_apart=True)


def read_slash(message: Message, at: int) -> Piece | None:
    """Between Chinese words, a slash lists choices, unless it makes a rate."""
    if run := message.match("[/／]{2,}", at):
        return Piece(at, run.end(), is_apart=True)
    if not message.match(r"(?<=\p{Han} ?). ?\p{Han}", at):
        return None
    start = max(at - _RATE_REACH, 0)
    around = normalize(message.text[start : at + _RATE_REACH])
    is_plain = any(token.start == at - start and token.kind == "symbol" for token in around)
    return Piece(at, at + 1, "、") if is_plain else None


def read_decoration(message: Message, at: int) -> Piece | None:
    if run := message.match(_DECORATION, at):
        return Piece(at, run.end(), is_apart=True)
    char = message.text[at]
    if unicodedata.category(char) != "So" or char in mapping("rules/folding.tsv"):
        return None
    is_text = unicodedata.normalize("NFKC", char)[-1].isalnum() or (
        char == "°" and message.follows(r"\w ?", at)
    )
    return None if is_text else Piece(at, at + 1, is_apart=True)
