"""W3C Pronunciation Lexicon Specification 1.0."""

import re
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from zh2hv.user_lexicon.entries import Entry, bad_entry, counted, syllables_of

_PINYIN_ALPHABET = re.compile(r"(?i)pinyin|sapi|\bpy\b|^$")
_PARTS = ("grapheme", "phoneme", "alias")


class _Part(NamedTuple):
    kind: str
    attributes: dict[str, str]
    place: str
    pieces: list[str]

    @property
    def text(self) -> str:
        return " ".join("".join(self.pieces).split())


def read_pls(text: str, name: str) -> list[Entry]:
    return _Reader(name).read(text)


class _Reader:
    def __init__(self, name: str) -> None:
        self._name = name
        self._parser = expat.ParserCreate()
        self._blank_lines = 0
        self._alphabet: str | None = None  # The lexicon's, once its tag is read.
        self._parts: list[_Part] = []
        self._is_in_part = False
        self._entries: dict[str, Entry] = {}

    def read(self, text: str) -> list[Entry]:
        parser, document = self._parser, text.lstrip()
        self._blank_lines = text.count("\n", 0, len(text) - len(document))
        parser.StartElementHandler, parser.EndElementHandler = self._open, self._close
        parser.CharacterDataHandler = self._add_text
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity
        try:
            parser.Parse(document, True)
        except expat.ExpatError as error:
            raise bad_entry(self._place(), f"malformed XML: {expat.ErrorString(error.code)}") from error
        return list(self._entries.values())

    def _place(self) -> str:
        return f"{self._name}, line {self._parser.CurrentLineNumber + self._blank_lines}"

    def _refuse_entity(self, name: str, *_: object) -> NoReturn:
        raise bad_entry(self._place(), f"a lexicon may not use entities of its own, such as {name!r}")

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        kind = tag.rpartition(":")[2]
        if self._alphabet is None:
            if kind != "lexicon":
                raise bad_entry(self._place(), f"expected the <lexicon> of PLS, not <{tag}>")
            self._alphabet = attributes.get("alphabet", "")
        elif kind == "lexeme":
            self._parts.clear()
        elif kind in _PARTS:
            self._parts.append(_Part(kind, attributes, self._place(), []))
            self._is_in_part = True

    def _add_text(self, text: str) -> None:
        if self._is_in_part and self._parts:
            self._parts[-1].pieces.append(text)

    def _close(self, tag: str) -> None:
        kind = tag.rpartition(":")[2]
        if kind in _PARTS:
            self._is_in_part = False
        elif kind == "lexeme":
            words = [part.text for part in self._parts if part.kind == "grapheme"]
            if not words:
                raise bad_entry(self._place(), "a <lexeme> has no <grapheme>")
            chosen = self._choose()
            for word in words:
                if word not in self._entries or _is_preferred(chosen):
                    self._entries[word] = _entry(word, chosen)

    def _choose(self) -> _Part:
        readings = [part for part in self._parts if part.kind != "grapheme"]
        if not readings:
            raise bad_entry(self._parts[0].place, "a <lexeme> has no <phoneme> or <alias>")
        usable = [r for r in readings if r.kind == "alias" or _PINYIN_ALPHABET.search(self._alphabet_of(r))]
        if not usable:
            cause = (
                f"the alphabet {self._alphabet_of(readings[0])!r} is not supported; use x-pinyin or an alias"
            )
            raise bad_entry(readings[0].place, cause)
        # In Azure's lexicons an alias beats a phoneme.
        return min(usable, key=lambda part: (not _is_preferred(part), self._is_azure_phoneme(part)))

    def _alphabet_of(self, part: _Part) -> str:
        return part.attributes.get("alphabet", self._alphabet or "")

    def _is_azure_phoneme(self, part: _Part) -> bool:
        return part.kind == "phoneme" and "sapi" in self._alphabet_of(part)


def _is_preferred(part: _Part) -> bool:
    return part.attributes.get("prefer") == "true"


def _entry(word: str, part: _Part) -> Entry:
    if part.kind == "alias":
        return Entry(word, part.text, part.place)
    return counted(word, syllables_of(part.text, part.place), part.place)
