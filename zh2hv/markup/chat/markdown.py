"""Markdown, as chat assistants write it. A table needs no reader: each of its bars is a pause."""

from zh2hv.markup.chat.message import Message, Piece, wording

_CODE_BLOCK = (
    r"[ \t]{0,12}(?:(?P<fence>`{3,20}+)[^`\r\n]*+|(?P<fence>~{3})[a-z]*+)(?:[\r\n]++|\Z)"
    r"(?:(?![ \t]*+(?P=fence))[^\r\n]*+[\r\n]++)*+(?:[ \t]*+(?P=fence)[`~]*+|[^\r\n]*+)"
)
_RULE = r"[-=*_|:+ \t]{3,400}+(?=[\r\n]|\Z)"  # Also the line under a table's head.
_LINE_MARKS = (
    r"[ \t]{0,40}+(?:>{1,6}+(?:[ \t]|(?=[\p{Han}*\r\n]))){0,6}+(?:#{1,6}[ \t]+)?"
    r"(?:(?:[-*+][ \t]+|[•·●▪][ \t]*)(?:\[(?P<box>[ xX])\][ \t])?|(?P<number>[0-9]{1,3})[.)][ \t]+)?"
)
_LINK = (
    r"(?P<image>!?)\[(?P<label>(?:[^\[\]\r\n]|\[[^\[\]\r\n]{0,20}\]){0,120}+)\]"
    r"""\((?=[A-Za-z0-9./#<])(?:[^\s()]|\([^\s()]{0,60}\)){1,2000}+(?: "[^"\r\n]{0,100}")?\)"""
)
_FOOTNOTE = r"\[\^\w{1,20}\]:?"
# A star between operands multiplies, and one between a word and a number counts: 3*4, 可乐*2.
_TIMES = r"(?<=[A-Za-z0-9)])\*{1,2}[A-Za-z0-9(]|(?<=\w)\*[0-9]"
_EMPHASIS = (
    r"(?P<opener>\*{2,3}+)(?!\*)[^\r\n]{1,300}?(?<!\*)(?P<closer>\*{2,3}+)(?!\*)"
    rf"|(?P<opener>\*)(?![\s*])[^\r\n]{{1,100}}?(?<![\s*])(?!{_TIMES})(?P<closer>\*(?:\*\*)?+)(?!\*)"
    r"|(?:(?<!\p{Han})|(?=~~[0-9¥￥$]))(?P<opener>~~)[^~\r\n]{1,100}+(?P<closer>~~)"
)
_TAG = r"</?(?:(?P<block>br|p|hr|li|details|summary)|b|i|u|em|strong|code|kbd|mark|del|sub|sup) ?/?>"
_ENTITY = r"&(?:amp|lt|gt|quot|nbsp|#(?:39|44|91|93));"


def read_code_block(message: Message, at: int) -> Piece | None:
    block = message.match(_CODE_BLOCK, at)
    if not block or (block["fence"] == "~~~" and block[0].count("~~~") < 2):
        return None  # Tildes that nothing closes are decoration.
    return Piece(at, block.end(), wording("code"), is_apart=True)


def read_rule(message: Message, at: int) -> Piece | None:
    rule = message.match(_RULE, at)
    return Piece(at, rule.end()) if rule else None


def read_line_marks(message: Message, at: int) -> Piece | None:
    """The marks of a quotation, a heading or a list item."""
    marks = message.match(_LINE_MARKS, at)
    if not marks or not marks[0].strip():
        return None
    if marks["number"]:
        return Piece(at, marks.end(), f"{marks['number']}、")
    return Piece(at, marks.end(), wording("done") if marks["box"] in ("x", "X") else "")


def read_link(message: Message, at: int) -> Piece | None:
    if footnote := message.match(_FOOTNOTE, at):
        return Piece(at, footnote.end())
    if not (link := message.match(_LINK, at)):
        return None
    is_image = bool(link["image"])
    message.close_with(Piece(link.end("label"), link.end(), is_apart=is_image))
    words = wording("image") if is_image else "" if link["label"] else wording("link")
    return Piece(at, link.start("label"), words, is_apart=is_image)


def read_emphasis(message: Message, at: int) -> Piece | None:
    is_doubled = message.text.startswith("**", at) and not message.follows("[0-9]", at)
    if not is_doubled and message.match(_TIMES, at):
        return None
    if not (found := message.match(_EMPHASIS, at)):
        return None
    is_struck = found["opener"] == "~~"  # An old price must not run into the new one.
    runs_on = message.match(r"(?<=[0-9])[*~]++[0-9]", found.start("closer")) is not None
    message.close_with(Piece(*found.span("closer"), is_apart=is_struck or runs_on))
    return Piece(*found.span("opener"), is_apart=bool(message.match(r"(?<=[0-9])[*~]++[0-9]", at)))


def read_html(message: Message, at: int) -> Piece | None:
    if tag := message.match(_TAG, at):
        return Piece(at, tag.end(), is_apart=bool(tag["block"]))
    if entity := message.match(_ENTITY, at):
        from html import unescape  # Slow to import, and seldom needed.

        return Piece(at, entity.end(), unescape(entity[0]))
    return None


def read_escape(message: Message, at: int) -> Piece | None:
    """The backticks around code, and a backslash before a mark."""
    if escaped := message.match(r"\\([*#])", at):
        return Piece(at, escaped.end(), escaped[1])
    marks = message.match(r"`++|\\(?=[!-/:-@\[-`{-~])", at)
    return Piece(at, marks.end()) if marks else None
