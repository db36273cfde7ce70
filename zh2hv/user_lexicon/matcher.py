"""Finding a lexicon's words in a text: the leftmost, and of those the longest."""

import re
from collections.abc import Iterator

from zh2hv.normalize.cues import longest_first
from zh2hv.normalize.folding import key_of
from zh2hv.tables import mapping
from zh2hv.user_lexicon.entries import Entry

# The places in a key that lie inside a Latin word or a number. A possessive 's is no part of its word.
_INSIDE = re.compile(
    r"(?<=[a-z\u0300-\u036f])(?:[a-z\u0300-\u036f]|['’](?!s(?![a-z]))[a-z])|(?<=[a-z]['’])[a-z]"
    r"|(?<=[0-9])(?:\.?[0-9]|,[0-9]{3}(?![0-9]))|(?<=[0-9]\.)[0-9]|(?<=[0-9],)[0-9]{3}(?![0-9])"
)


class Haystack:
    """A text in the three forms by which it is looked up, all of one length."""

    def __init__(self, text: str) -> None:
        self.typed = text
        self.cased = key_of(text)
        self.key = _lower(self.cased)


class Matcher:
    def __init__(self, entries: list[Entry]) -> None:
        """Of two entries for one word, the later wins."""
        self._as_typed: dict[str, Entry] = {}
        self._by_case: dict[str, Entry] = {}
        self._by_key: dict[str, Entry] = {}
        words = Haystack("\n".join([entry.word for entry in entries]))  # One call is far quicker than many.
        start = 0
        for entry in entries:
            end = start + len(entry.word)
            cased, key, start = words.cased[start:end], words.key[start:end], end + 1
            if cased != entry.word:
                self._as_typed[entry.word] = entry
                if len(cased) == 1 and _has_own_meaning(entry.word):
                    continue
            self._by_key[key] = entry
            if key != key.upper():
                self._by_case[cased] = entry
        shapes = {(word[0], len(word)) for word in (*self._by_key, *self._as_typed)}
        shapes |= {(_lower(key_of(word[0])), len(word)) for word in self._as_typed if len(word) == 1}
        self._lengths = longest_first(shapes)

    def __bool__(self) -> bool:
        return bool(self._lengths)

    def find(self, text: Haystack, at: int, limit: int) -> Iterator[tuple[int, int, Entry]]:
        while at < limit:
            for length in self._lengths.get(text.key[at], ()):
                if at + length <= limit and (entry := self._entry_at(text, at, at + length)):
                    yield at, at + length, entry
                    at += length
                    break
            else:
                at += 1

    def _entry_at(self, text: Haystack, start: int, end: int) -> Entry | None:
        entry = self._by_key.get(text.key[start:end])
        if entry:
            entry = self._by_case.get(text.cased[start:end], entry)
        if self._as_typed and (entry is None or end - start == 1):
            entry = self._as_typed.get(text.typed[start:end], entry)
        if entry is None or _INSIDE.match(text.key, start) or _INSIDE.match(text.key, end):
            return None
        return entry


def _lower(cased: str) -> str:
    key = cased.lower()
    return key if len(key) == len(cased) else "".join([character.lower()[0] for character in cased])


def _has_own_meaning(character: str) -> bool:
    """Tell whether a traditional character is only one use of its simplified form, as 髮 is of 发."""
    is_simplified_too = character.encode("gb2312", "ignore") >= b"\xb0"
    return is_simplified_too or character in mapping("lexicon/traditional.tsv")
