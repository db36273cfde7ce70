"""SSML, in the forms of the W3C, Azure, Alibaba, Tencent and Baidu."""

import re
from typing import NamedTuple

from zh2hv.directives import Bookmark, Emphasis, Placed
from zh2hv.draft import Draft
from zh2hv.markup.delivery import Delivery
from zh2hv.markup.ssml import values, wording
from zh2hv.markup.ssml.scanner import Closing, Opening, Text, scan
from zh2hv.markup.untagging import Untagger, quoted, refuse
from zh2hv.normalize.folding import narrow
from zh2hv.normalize.punctuation import pauses
from zh2hv.settings import Settings
from zh2hv.tokens import Pause

_SENTENCES = ("p", "s", "paragraph", "sentence")
_UNSPOKEN = ("desc", "meta", "metadata")
_WITHOUT_EFFECT = (*_UNSPOKEN, "s", "sentence", "lang", "w", "token")
_BLANKS = re.compile(r"[ \t\r\n]+")
_PARAGRAPH_PAUSE = 0.3


def rewrite(draft: Draft, settings: Settings) -> None:
    _Reader(Untagger(draft, settings)).read()


class _Element(NamedTuple):
    tag: Opening
    outer: Delivery
    start: int  # In the plain text.
    first_directive: int


class _Reader:
    def __init__(self, out: Untagger) -> None:
        self._out = out
        self._open: list[_Element] = []
        self._worded: Opening | None = None  # The phoneme, sub or say-as that is open.
        self._content: list[str] = []
        self._unspoken = 0
        self._is_in_sentence = False
        self._after_layout = False

    def read(self) -> None:
        out = self._out
        for piece in scan(out.typed):
            at = self._open[-1].tag.start if isinstance(piece, Closing) else piece.start
            try:
                if isinstance(piece, Text):
                    self._text(piece)
                elif isinstance(piece, Opening):
                    self._opening(piece)
                else:
                    self._closing(piece)
            except ValueError as error:
                refuse(out.typed, at, str(error))
        out.finish()

    def _text(self, piece: Text) -> None:
        """Inside an element, a line break beside a tag is only layout, and any other is a space."""
        start, end, text = piece
        is_plain = not self._open and self._out.length and end < len(self._out.typed)
        if self._unspoken or is_plain or len(text) != end - start:
            self._put(start, end, "" if self._unspoken else text)
            return
        copied = 0
        for blanks in _BLANKS.finditer(text) if "\n" in text or "\r" in text else ():
            first, stop = blanks.span()
            is_layout = first == 0 or stop == len(text)
            if blanks[0].strip(" \t") and (is_layout or self._open):
                self._put(start + copied, start + first, text[copied:first])
                self._put(start + first, start + stop, "" if is_layout else " ")
                self._after_layout |= is_layout
                copied = stop
        self._put(start + copied, end, text[copied:])

    def _put(self, start: int, end: int, text: str) -> None:
        if text and self._after_layout:
            self._after_layout = False
            if (edge := self._out.last + text[0]).isascii() and edge.isalnum() and self._out.last:
                self._put(start, start, " ")  # Layout still keeps two numbers or Latin words apart.
        self._out.put(start, end, text)
        if self._worded:
            self._content.append(text)
        if last := text.rstrip()[-1:]:
            self._is_in_sentence = pauses().get(narrow(last), Pause.NONE) < Pause.SENTENCE

    def _put_tag(self, start: int, end: int, name: str) -> None:
        ends_sentence = name in _SENTENCES and self._is_in_sentence and not self._worded
        self._put(start, end, "。" * ends_sentence)

    def _opening(self, tag: Opening) -> None:
        out = self._out
        self._put_tag(tag.start, tag.end, tag.name)
        self._open.append(_Element(tag, out.delivery, out.length, len(out.placed)))
        self._unspoken += tag.name in _UNSPOKEN
        if self._unspoken or tag.name in _WITHOUT_EFFECT:
            return
        if tag.name not in wording.ELEMENTS:
            self._obey(tag)
        elif self._worded:
            out.warn(tag.start, f"ignored {tag.name} inside {self._worded.name}")
        else:
            self._worded, self._content = tag, []

    def _obey(self, tag: Opening) -> None:
        out, attributes = self._out, tag.attributes
        match tag.name:
            case "speak":
                out.deliver(values.with_speak(out.delivery, attributes), tag.start)
                self._voice(tag.start, attributes.get("voice"))
            case "voice":
                self._voice(tag.start, attributes.get("name"), attributes.get("gender"))
            case "prosody":
                out.deliver(values.with_prosody(out.delivery, attributes, out.voice), tag.start)
                if others := ", ".join(sorted(attributes.keys() - {"rate", "pitch", "volume"})):
                    out.warn(tag.start, f"ignored {quoted(others)} in prosody")
            case "p" | "paragraph":
                out.pause(tag.start, _PARAGRAPH_PAUSE if out.length else 0)
            case "break" | "silence":
                out.pause(tag.start, values.pause_seconds(attributes))
            case "emphasis":
                out.place(Emphasis(values.emphasis_level(attributes)))
            case "mark" | "bookmark":
                out.place(Bookmark(tag.needs("name", "mark")))
            case name:
                out.warn(tag.start, f"ignored the unknown tag {quoted(name)}")

    def _voice(self, at: int, *names: str | None) -> None:
        given = [name for name in names if name]
        known = [voice for voice in map(values.voice_named, given) if voice is not None]
        if known:
            self._out.deliver(self._out.delivery._replace(voice=known[0]))
        elif given:
            self._out.warn(at, f"ignored the unknown voice {quoted(given[0])}; use K0 to K15")

    def _closing(self, closing: Closing) -> None:
        out = self._out
        tag, outer, start, first_directive = self._open.pop()
        if tag is self._worded:
            self._put(*closing, "" if "".join(self._content).strip() else wording.stand_in(tag))
            self._worded = None
            wording.word(out, tag, start, "".join(self._content))
        else:
            self._put_tag(*closing, tag.name)
        if tag.name == "emphasis" and not self._unspoken:
            out.placed[first_directive] = Placed(start, out.length, out.placed[first_directive].directive)
        self._unspoken -= tag.name in _UNSPOKEN
        if out.delivery != outer:
            out.deliver(outer)
