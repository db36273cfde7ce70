"""Characters that take no room, and must not split a word or a number."""

import regex

from zh2hv.draft import Draft, Edit

# Zero-width spaces and joiners, byte-order marks, soft hyphens, direction marks, variation selectors; and a
# terminal's colour codes. The joiners and tags that make several emoji into one stay.
_INVISIBLE = regex.compile(
    r"(?=[\x1b\p{DI}])(?:\x1b\[[0-9;]{0,40}m|(?!(?<=[\p{ExtPict}\p{EMod}]\ufe0f?)\u200d\p{ExtPict})"
    r"(?!(?<=\U0001F3F4[\U000E0020-\U000E007E]{0,7})[\U000E0020-\U000E007F])\p{DI})"
)
_SUSPECT = regex.compile(r"[\x1b\p{DI}]")


def remove_invisible(draft: Draft) -> None:
    if _SUSPECT.search(draft.text):
        draft.rewrite(Edit(*found.span()) for found in _INVISIBLE.finditer(draft.text))
