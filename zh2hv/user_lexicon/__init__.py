"""Users' own lexicons."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate

from zh2hv.directives import Origin, Reading
from zh2hv.draft import Draft, Edit
from zh2hv.lexicon.words import parts
from zh2hv.user_lexicon.entries import LONGEST_WORD, Entry, bad_entry, interpret
from zh2hv.user_lexicon.loading import load
from zh2hv.user_lexicon.matcher import Haystack, Matcher

Source = str | os.PathLike[str] | Mapping[str, str]


class UserLexicon:
    """The entries of some files and mappings. It never changes once made."""

    def __init__(self, sources: Source | Sequence[Source]) -> None:
        listed = [sources] if isinstance(sources, str | os.PathLike | Mapping) else sources
        entries = [_checked(entry) for source in listed for entry in _entries_of(source)]
        said = [entry for entry in entries if entry.said != ()]
        readings = [entry for entry in said if not isinstance(entry.said, str)]
        self._said = Matcher(said)
        self._readings = Matcher(readings if len(readings) < len(said) else [])
        self._words = Matcher([entry for entry in entries if entry.said == ()])
        marked = (Haystack(entry.word).key for entry in said if not entry.word.isalnum())
        self._openings = tuple(
            {key[:at] for key in marked for at in range(1, len(key)) if not key[at - 1].isalnum()}
        )

    def may_go_on(self, clause: str) -> bool:
        """Tell whether the mark that ends a clause could be in the middle of an entry."""
        return Haystack(clause[-LONGEST_WORD:]).key.endswith(self._openings)

    def rewrite(self, draft: Draft) -> None:
        """Apply the entries. Those that only mark words come last, so that they hide no reading."""
        is_replaced = _apply(self._said, draft)
        if is_replaced:
            _apply(self._readings, draft)
        _apply(self._words, draft)


def _entries_of(source: Source) -> Iterable[Entry]:
    if isinstance(source, Mapping):
        return [_entry_of(word, value) for word, value in source.items()]
    if not isinstance(source, str | os.PathLike):
        raise TypeError(f"a lexicon must be a path or a mapping, not {type(source).__name__}")
    return load(os.fspath(source))


def _entry_of(word: object, value: object) -> Entry:
    if not isinstance(word, str) or not isinstance(value, str):
        raise TypeError(f"a lexicon maps a str to a str, not {word!r} to {value!r}")
    return interpret(word.strip(), value.strip(), f"lexicon entry {word!r}")


def _checked(entry: Entry) -> Entry:
    if not entry.word:
        raise bad_entry(entry.place, "the word is missing")
    if len(entry.word) > LONGEST_WORD:
        raise bad_entry(entry.place, f"the word is longer than {LONGEST_WORD} characters")
    return entry


def _apply(matcher: Matcher, draft: Draft) -> bool:
    """Tell whether any text was replaced."""
    if not matcher:
        return False
    text = Haystack(draft.text)
    edits = [
        edit
        for stretch in _open_stretches(draft)
        for start, end, entry in matcher.find(text, *stretch)
        for edit in _edits(start, end, entry, text)
    ]
    if edits:
        draft.rewrite(edits)
    return any(edit.text is not None for edit in edits)


def _open_stretches(draft: Draft) -> Iterator[tuple[int, int]]:
    """Yield the stretches that have no reading yet."""
    at = 0
    for start, end, directive in draft.directives:
        if isinstance(directive, Reading):
            yield at, start
            at = max(at, end)
    yield at, len(draft.text)


def _edits(start: int, end: int, entry: Entry, text: Haystack) -> list[Edit]:
    if isinstance(entry.said, str):
        return [Edit(start, end, entry.said, Origin(entry.place))]
    reading = Reading(entry.said, entry.place, entry.is_citation)
    if not entry.is_split:
        return [Edit(start, end, None, reading)]
    # Only the joints are fixed, so that each part may still join its neighbour.
    joints = accumulate(map(len, parts(text.key[start:end])[:-1]))
    return [Edit(start + joint, start + joint, None, reading) for joint in joints]
