"""The chat profile: a message as a person would read it aloud."""

from collections.abc import Iterator
from functools import cache

from zh2hv.draft import Draft
from zh2hv.markup.chat import kaomoji, links, markdown, marks, pictures, platforms, slang
from zh2hv.markup.chat.message import Message, Piece, Reader
from zh2hv.markup.chat.pauses import with_pauses
from zh2hv.normalize.patterns import pattern
from zh2hv.settings import Settings

__all__ = ["rewrite", "unfinished_from"]

# Where a construct may start: a line, a Latin word or number, a symbol, a repeat.
_START = (
    r"(?<![^\r\n])[ \t]|(?<![A-Za-z0-9])[A-Za-z0-9]|[^\p{Han}A-Za-z0-9\s，。、？！：；“”《》]"
    r"|(\p{Han}{1,4}?)\1{3}"
)
_LINE_READERS: tuple[Reader, ...] = (
    markdown.read_code_block,
    markdown.read_rule,
    markdown.read_line_marks,
    platforms.read_quoted_reply,
)
# A reader, and the characters that it can start at. The first that finds something wins.
_READERS: tuple[tuple[Reader, str], ...] = (
    (links.read_address, "[A-Za-z0-9<]"),
    (markdown.read_link, r"[\[!]"),
    (pictures.read_keycaps, "[0-9#*🔟]"),
    (pictures.read_run, r"[\[/\p{So}\p{ExtPict}]"),
    (platforms.read_cq_code, r"\["),
    (platforms.read_repost, "/"),
    (kaomoji.read_bracketed, "[(（]"),
    (kaomoji.read_bare, r"\P{Han}"),
    (platforms.read_mention, "[@＠]"),
    (platforms.read_topic, "[#＃]"),
    (markdown.read_emphasis, "[*~]"),
    (markdown.read_html, "[<&]"),
    (markdown.read_escape, r"[\\`]"),
    (slang.read_word, "[A-Za-z0-9]"),
    (slang.read_digits, "[0-9]"),
    (slang.read_agreement, "[+＋]"),
    (slang.read_repeat, r"\p{Han}"),
    (marks.read_arrow, "[-=→➡⇒➜➔]"),
    (marks.read_tilde, "[~～〜]"),
    (marks.read_star, "[*＊]"),
    (marks.read_underscore, "[_＿]"),
    (marks.read_caret, r"\^"),
    (marks.read_slash, "[/／]"),
    (marks.read_decoration, r"[^\p{Han}A-Za-z0-9]"),
)


def rewrite(draft: Draft, settings: Settings) -> None:
    message = Message(draft.text, names_pictures=settings.emoji == "name")
    draft.rewrite(with_pauses(draft.text, _pieces(message)))


def unfinished_from(text: str) -> int:
    """Return the offset of the first construct that more text could change or close, or the text's length."""
    message = Message(text, may_continue=True)
    for piece in _pieces(message):
        if piece.start >= message.unfinished_from:
            break
    return message.unfinished_from


def _pieces(message: Message) -> Iterator[Piece]:
    search, at = pattern(_START).search, 0
    while found := search(message.text, at):
        message.at = found.start()
        piece = message.closers.pop(message.at, None) or _read(message)
        if piece is None:
            at = message.at + 1
            continue
        at = message.read_to = piece.end
        if piece.words is not None:
            yield piece


def _read(message: Message) -> Piece | None:
    at = message.at
    for read in _readers(message.text[at], at == 0 or message.text[at - 1] in "\r\n"):
        if piece := read(message, at):
            return piece
    return None


@cache
def _readers(char: str, starts_line: bool) -> tuple[Reader, ...]:
    fitting = tuple(read for read, first in _READERS if pattern(first).match(char))
    return _LINE_READERS + fitting if starts_line and not char.isalpha() else fitting
