"""What WeChat, Weibo and QQ put into a message: mentions, topics, quoted replies, CQ codes."""

from zh2hv.markup.chat.message import Message, Piece, any_cue, wording
from zh2hv.normalize.patterns import pattern

_QUOTED_REPLY = r"「[^：:」\r\n]{1,40}+[：:](?s:.){0,300}?(?P<closer>」\r?\n(?:- ?){3,40}+(?:\r?\n|\Z))"
_MENTION = r"[@＠](?P<name>[\w·-]{1,30}+)(?P<end>[ \u2005]?)"
_TOPIC = r"(?<![A-Za-z0-9])[#＃](?![\s#＃])[^#＃\r\n，。]{1,60}+(?<!\s)(?P<closer>[#＃])"
_CQ_CODE = r"\[CQ:(?P<type>[a-z_]{1,20}+)(?P<values>(?:,[^\[\]]{0,4000}+)?)\]"


def read_quoted_reply(message: Message, at: int) -> Piece | None:
    if not (found := message.match(_QUOTED_REPLY, at)):
        return None
    message.close_with(Piece(*found.span("closer"), wording("reply"), is_apart=True))
    return Piece(at, at + 1, wording("quote"))


def read_repost(message: Message, at: int) -> Piece | None:
    found = message.match(r"// ?@([\w·-]{1,30}+)", at)
    return Piece(at, found.end(), f"。{wording('repost')}{_name(found[1])}") if found else None


def read_mention(message: Message, at: int) -> Piece | None:
    """A mention calls someone by name. Inside a clause, as in 有事@我, the sign is a verb and is said."""
    if message.follows("[A-Za-z0-9]", at) and message.match(r".[A-Za-z0-9]", at):
        return None
    if not (found := message.match(_MENTION, at)):
        return None
    is_addressed = message.follows(any_cue("addressing"), at)
    is_listed = message.follows(r"(?<!\w)[@＠][\w·-]{1,30}", at)
    if message.follows(r"\p{Han}", at) and not (is_addressed or is_listed or found["end"] == "\u2005"):
        return None
    if not found["end"] and not message.match("[:：]", found.end()):
        return Piece(at, at + 1, is_apart=not is_addressed)  # Nothing shows where the name ends.
    return Piece(at, found.end("name"), _name(found["name"]), is_apart=not is_addressed)


def _name(typed: str) -> str:
    return typed.replace("_", " ").replace("-", " ").strip()


def read_topic(message: Message, at: int) -> Piece | None:
    if message.match(rf"(?<=[0-9]).{any_cue('numbered')}", at):
        return Piece(at, at + 1, wording("number"))
    if message.match(rf".{any_cue('key')}(?<=\w..)|.[0-9A-Fa-f]{{6}}(?![A-Za-z0-9#])", at):
        return None
    topic = message.match(_TOPIC, at)
    if topic and not message.match(r".[0-9][^#＃]*+.[0-9]", at):  # #1和#2 are numbers.
        tag = pattern(f"{any_cue('topic_tag')}$").search(message.text, at, topic.start("closer"))
        message.close_with(Piece(tag.start() if tag else topic.start("closer"), topic.end(), is_apart=True))
        return Piece(at, at + 1, is_apart=True)
    marks = message.match(r"(?<![A-Za-z0-9])[#＃]++(?![0-9])|(?<=[A-Za-z0-9])[#＃]{2,}", at)
    return Piece(at, marks.end(), is_apart=True) if marks else None


def read_cq_code(message: Message, at: int) -> Piece | None:
    if not (code := message.match(_CQ_CODE, at)):
        return None
    values = dict(value.partition("=")[::2] for value in code["values"].split(","))
    label = " ".join(pattern(r"&#?\w+;|([^\W_]+(?:[.%][0-9]*)?)").findall(values.get("title") or "")).strip()
    if code["type"] == "at":
        name = " ".join(pattern(r"[^\W_]+").findall(values.get("name", "")))
        words = wording("cq:all") if values.get("qq") == "all" else name or wording("cq:at")
    else:
        words = (wording(f"cq:{code['type']}") or wording("cq:other")) + f"，{label}" * bool(label)
    return Piece(at, code.end(), words, is_apart=True)
