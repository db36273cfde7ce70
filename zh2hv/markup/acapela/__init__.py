r"""Acapela's text tags, such as \pau=500\."""

import re
from itertools import groupby

from zh2hv.directives import Bookmark, Placed, Reading, Silence
from zh2hv.draft import Draft
from zh2hv.markup.acapela.phones import SMALL_PAUSE, read_phones
from zh2hv.markup.say_as import say_as
from zh2hv.markup.untagging import BRIEF_PAUSE, SOURCE, Untagger, quoted, refuse
from zh2hv.settings import Settings

_TAG = re.compile(r"\\([A-Za-z]+)[ \t]*(?:=([^\\\r\n]*))?(\\?)")
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_SPELLED = re.compile(r"[A-Za-z0-9Ａ-Ｚａ-ｚ０-９]+(?:[-.][0-9]+)*")
_PERCENTAGES = {"rspd": "rate", "vol": "loudness", "vct": "pitch"}
_KNOWN = {*_PERCENTAGES, "pau", "prn", "rms", "mrk", "rst"}


def rewrite(draft: Draft, settings: Settings) -> None:
    if "\\" in draft.text:
        _Reader(Untagger(draft, settings)).read()


class _Reader:
    def __init__(self, out: Untagger) -> None:
        self._out = out
        self._is_spelling = False

    def read(self) -> None:
        out, copied = self._out, 0
        for tag in _TAG.finditer(out.typed):
            name = tag[1].lower()
            if not tag[3]:
                if name in _KNOWN or tag[2] is not None:
                    refuse(out.typed, tag.start(), f"the tag {quoted(tag[1])} has no closing backslash")
                continue
            self._text(copied, tag.start())
            copied = tag.end()
            if name == "prn":
                self._phones(*tag.span(), tag[2] or "")
            else:
                out.put(*tag.span())
                self._obey(tag.start(), name, (tag[2] or "").strip())
        self._text(copied, len(out.typed))
        out.finish()

    def _text(self, start: int, end: int) -> None:
        out = self._out
        text = out.typed[start:end]
        if self._is_spelling:
            for run in _SPELLED.finditer(text):
                out.reword(out.length + run.start(), out.length + run.end(), say_as("characters", run[0]))
        out.put(start, end, text)

    def _obey(self, at: int, name: str, value: str) -> None:
        out = self._out
        if name not in _KNOWN:
            out.warn(at, f"ignored the unknown tag {quoted(name)}")
        elif name == "rst":
            out.deliver(out.delivery._replace(rate=1, pitch=1))
        elif name == "mrk":
            if not value:
                refuse(out.typed, at, "the tag mrk needs a number or a name")
            out.place(Bookmark(value))
        elif name == "rms":
            if value not in ("0", "1"):
                refuse(out.typed, at, f"the tag rms needs 0 or 1, not {quoted(value)}")
            self._is_spelling = value == "1"
        elif not _NUMBER.fullmatch(value):
            refuse(out.typed, at, f"the tag {name} needs a number, not {quoted(value)}")
        elif name == "pau":
            out.pause(at, float(value) / 1000)
        else:
            out.deliver(out.delivery.with_factor(_PERCENTAGES[name], float(value) / 100), at)

    def _phones(self, start: int, end: int, phones: str) -> None:
        out = self._out
        ignored: list[str] = []
        words = [tuple(group) for _, group in groupby(read_phones(phones, ignored), SMALL_PAUSE.__eq__)]
        if ignored:
            out.warn(
                start, f"ignored the phones {quoted(' '.join(ignored))}, which make no Mandarin syllable"
            )
        elif not words:
            out.warn(start, "ignored a prn tag with no phones")
        at = out.length
        out.put(start, end, "".join([" ".join(word) for word in words if word[0] != SMALL_PAUSE]))
        for word in words:
            if word[0] == SMALL_PAUSE:
                out.placed.append(Placed(at, at, Silence(BRIEF_PAUSE * len(word))))
            else:
                first, at = at, at + len(" ".join(word))
                out.placed.append(Placed(first, at, Reading(word, SOURCE, is_citation=False)))
