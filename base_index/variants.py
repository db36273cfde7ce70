"""Traditional and variant characters, from OpenCC."""

import unicodedata
from collections.abc import Collection, Iterable

from opencc import OpenCC

from zh2hv.tables import mapping

# Radicals and compatibility ideographs, which text copied from a PDF has in place of ordinary characters.
_LOOKALIKES = (*range(0x2E80, 0x2FD6), *range(0xF900, 0xFADA))


def simplified_forms(characters: Iterable[str], standard: Collection[str]) -> dict[str, str]:
    """Return the simplified form of each character that has one."""
    listed = sorted(characters)
    general, taiwanese = (OpenCC(name).convert("\n".join(listed)).split() for name in ("t2s", "tw2s"))
    forms = {}
    for character, general_form, taiwanese_form in zip(listed, general, taiwanese, strict=True):
        # Taiwan's table would also rewrite characters of simplified text, such as 么.
        form = taiwanese_form if general_form not in standard else general_form
        if form != character and len(form) == 1:
            forms[character] = form
    forms |= mapping("base_index/variant_forms.tsv")
    for twin in map(chr, _LOOKALIKES):
        if (character := unicodedata.normalize("NFKC", twin)) != twin:
            forms[twin] = forms.get(character, character)
    return forms


def kept_words(words: Iterable[str], forms: dict[str, str]) -> list[str]:
    """Return the words, such as 乾隆 and 著名, that keep a character which is simplified elsewhere."""
    doubtful = [word for word in words if len(word) > 1 and not forms.keys().isdisjoint(word)]
    converted = OpenCC("tw2s").convert("\n".join(doubtful)).split()
    return sorted(word for word, result in zip(doubtful, converted, strict=True) if word == result)
