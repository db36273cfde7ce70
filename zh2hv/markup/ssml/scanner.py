"""XML's tags and text, with their offsets.

An XML library would not do: vendors allow several roots with text between them, and undeclared prefixes.
Only XML's own five entities exist here, and nothing is ever fetched.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import regex

from zh2hv.limits import MARKUP_DEPTH
from zh2hv.markup.untagging import quoted, refuse

_NAME = r"[^\W\d][\w.:-]*+"
_PIECE = regex.compile(
    r"(?P<text>[^<&]++)|(?P<reference>&#?\w++;)|<!\[CDATA\[(?P<literal>.*?)\]\]>"
    r"|(?P<skipped><!--.*?-->|<\?.*?\?>|<!DOCTYPE\s[^<>\[]*+>)"
    rf"|</(?P<closed>{_NAME})\s*+>"
    rf"""|<(?P<name>{_NAME})(?:\s++(?P<key>{_NAME})\s*+=\s*+(?P<value>"[^<"]*+"|'[^<']*+'))*+\s*+(?P<empty>/?)>""",
    regex.DOTALL,
)
_REFERENCE = re.compile(r"&(?:#?\w+;)?")
_CODE = re.compile(r"&#(?:x0*([0-9A-Fa-f]{1,6})|0*([0-9]{1,7}));")
_ENTITIES = {"&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'"}
_NEVER_CLOSED = "silence"  # Baidu's pause needs no closing tag.


class Text(NamedTuple):
    start: int
    end: int
    text: str


class Opening(NamedTuple):
    start: int
    end: int
    name: str
    attributes: dict[str, str]

    def needs(self, *names: str) -> str:
        """Return an attribute that must be there, under one of its names."""
        for name in names:
            if name in self.attributes:
                return self.attributes[name]
        raise ValueError(f"{self.name} needs the attribute {names[0]}")


class Closing(NamedTuple):
    """An empty element's last two characters are its closing."""

    start: int
    end: int


def scan(typed: str) -> Iterator[Text | Opening | Closing]:
    """Yield pieces that cover the text, with every opening closed."""
    opened: list[Opening] = []
    at = 0
    while at < len(typed):
        if not (piece := _PIECE.match(typed, at)):
            refuse(typed, at, _fault(typed, at))
        end = piece.end()
        if name := piece["name"]:
            if len(opened) == MARKUP_DEPTH:
                refuse(typed, at, f"tags are nested more than {MARKUP_DEPTH} deep")
            is_empty = bool(piece["empty"]) or name == _NEVER_CLOSED
            opening = Opening(at, end - 2 * is_empty, name, _attributes(typed, piece))
            yield opening
            if is_empty:
                yield Closing(opening.end, end)
            else:
                opened.append(opening)
        elif (name := piece["closed"]) and name != _NEVER_CLOSED:
            if not opened:
                refuse(typed, at, f"the closing tag {quoted(name)} has no opening")
            if (expected := opened.pop().name) != name:
                refuse(typed, at, f"the tag {quoted(expected)} must be closed before {quoted(name)}")
            yield Closing(at, end)
        else:
            yield from _texts(typed, piece)
        at = end
    if opened:
        refuse(typed, opened[-1].start, f"the tag {quoted(opened[-1].name)} is never closed")


def _texts(typed: str, piece: regex.Match[str]) -> list[Text]:
    start, end = piece.span()
    if literal := piece["literal"]:
        first, stop = piece.span("literal")
        return [Text(start, first, ""), Text(first, stop, literal), Text(stop, end, "")]
    return [
        Text(start, end, _character(typed, start, piece[0]) if piece["reference"] else piece["text"] or "")
    ]


def _attributes(typed: str, tag: regex.Match[str]) -> dict[str, str]:
    attributes = {}
    for key, value, at in zip(tag.captures("key"), tag.captures("value"), tag.starts("value"), strict=True):
        if key in attributes:
            refuse(typed, at, f"the attribute {quoted(key)} is given twice")
        attributes[key] = _unescaped(typed, at + 1, value[1:-1]).strip()
    return attributes


def _unescaped(typed: str, at: int, value: str) -> str:
    return _REFERENCE.sub(lambda found: _character(typed, at + found.start(), found[0]), value)


def _character(typed: str, at: int, reference: str) -> str:
    if reference in _ENTITIES:
        return _ENTITIES[reference]
    found = _CODE.fullmatch(reference)
    code = 0 if not found else int(found[1], 16) if found[1] else int(found[2])
    if not (0 < code < 0xD800 or 0xE000 <= code <= 0x10FFFF):
        refuse(
            typed,
            at,
            _fault(typed, at) if reference == "&" else f"{quoted(reference)} is no character of XML",
        )
    return chr(code)


def _fault(typed: str, at: int) -> str:
    if typed[at] == "&":
        return 'write "&" as "&amp;"'
    if typed.startswith(("<!DOCTYPE", "<!ENTITY"), at):
        return "a DTD and its entities are not allowed"
    if typed.startswith(("<!--", "<?", "<![CDATA["), at):
        return "this comment, declaration or CDATA section is never closed"
    if regex.compile(f"</?{_NAME}").match(typed, at):
        return 'this tag is malformed: write <name key="value">, with straight quotes'
    return 'write "<" as "&lt;"'
