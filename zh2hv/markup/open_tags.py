"""Cutting tagged text, for a stream. This only counts tags: their readers judge them."""

import re

_XML = r"<!--.*?-->|<!\[CDATA\[.*?\]\]>|<(?!!--|!\[)(?:\"[^\"]*\"|'[^']*'|[^<>\"'])*>|<"
_LONGEST_REFERENCE = 32


def has_open_tag(text: str, markup: str) -> bool:
    if markup == "acapela":
        return text.count("\\") % 2 == 1
    if re.search(r"&#?\w+;\Z", text[-_LONGEST_REFERENCE:]):
        return True  # Its semicolon ends no clause.
    depth = 0
    for tag in re.findall(_XML, text, re.DOTALL):
        if tag == "<":
            return True
        depth += -1 if tag[1] == "/" else tag[1] not in "?!" and tag[-2] != "/"
    return depth > 0


def lasting_tags(text: str, markup: str) -> str:
    """Return the tags that hold on after a text: the last of each kind, in their order."""
    if markup != "acapela":
        return ""
    last: dict[str, str] = {}
    for tag in re.findall(r"\\[^\\]*\\", text):
        if name := re.match(r"\\\s*(rspd|vol|vct|rms|rst)\b", tag.lower()):
            last.pop(name[1], None)
            last[name[1]] = tag
    return "".join(last.values())
