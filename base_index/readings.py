"""Settling on one reading where the sources differ."""

from base_index import sources
from base_index.sources import Choices
from zh2hv.tables import mapping


def characters() -> dict[str, Choices]:
    """Return each character's readings in today's Mandarin, the commonest first."""
    standard = sources.listed_characters("ktghz2013")
    modern = sources.listed_characters("kxhc1983")
    readings = {}
    # pypinyin's own lists go on with readings that are centuries out of use.
    for character, recorded in sources.pypinyin_characters().items():
        allowed = standard.get(character) or recorded
        first = [reading for reading in recorded[:1] if reading in allowed] or allowed[:1]
        readings[character] = list(
            dict.fromkeys(first + standard.get(character, []) + modern.get(character, []))
        )
    return {character: choices for character, choices in readings.items() if choices}


def phrases(by_character: dict[str, Choices]) -> dict[str, list[str]]:
    """Return each phrase's citation reading."""
    cedict = sources.listed_phrases("cc_cedict")
    lists = sources.pypinyin_phrases(), sources.listed_phrases("large_pinyin")
    citation_of = mapping("base_index/citation_forms.tsv")
    readings = {}
    for word in sorted(set(cedict).union(*lists)):
        opinions = [source[word] for source in (cedict, *lists) if len(source.get(word, ())) == len(word)]
        if opinions and all(character in by_character for character in word):
            readings[word] = [
                citation_of.get(character) or _settle([*places, by_character[character]], word in cedict)
                for character, *places in zip(word, *opinions, strict=True)
            ]
    return readings


def _settle(opinions: list[Choices], first_is_cedict: bool) -> str:
    """Choose among the first source's readings, and let the later sources break a tie.

    CC-CEDICT has the fewest slips, but lists a word's readings in no order of likelihood.
    """
    allowed, *others = [choices for choices in opinions if choices]
    if not first_is_cedict:
        return allowed[0]
    return next((reading for choices in others for reading in choices if reading in allowed), allowed[0])
