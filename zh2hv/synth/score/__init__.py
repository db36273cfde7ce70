"""A parsed script as times, pitch, gain, voices and events, for every core to share.

marks     what a phrase asks for
reader    elements to marked phrases: which control holds where
overrides the accents that +, ? and * replace
delivery  a core's own timing and melody
lengths   how long syllables last
timing    their places in frames
tones     the lexical tones and declination
accents   how accents add up, and what ? and * do
pitch     the pitch curve
gain      the gain curve
curve     straight lines between points
phrase    the result
"""

from collections.abc import Iterable, Iterator, Mapping

from zh2hv.hvscript.dialects import in_ascii
from zh2hv.hvscript.elements import Element, Kind
from zh2hv.synth.score.delivery import Deliver, with_delivery
from zh2hv.synth.score.gain import gain_curve
from zh2hv.synth.score.overrides import overrule_accents
from zh2hv.synth.score.phrase import Phrase
from zh2hv.synth.score.pitch import pitch_curve
from zh2hv.synth.score.reader import marked_phrases
from zh2hv.synth.score.timing import timed_phrases
from zh2hv.synth.voices import Voice


def score(
    elements: Iterable[Element],
    extra_voices: Mapping[int, Voice] | None = None,
    deliver: Deliver | None = None,
) -> Iterator[Phrase]:
    """Yield the phrases of a valid script one by one. Every X in it must be in `extra_voices`."""
    marked = map(overrule_accents, marked_phrases(elements, extra_voices or {}))
    for timed in timed_phrases((with_delivery(phrase, deliver) for phrase in marked) if deliver else marked):
        syllables = [syllable.timed for syllable in timed.syllables if syllable.timed.text]
        silent = [syllable.timed for syllable in timed.syllables if not syllable.timed.text]
        yield Phrase(timed.start, syllables, pitch_curve(timed), gain_curve(timed), timed.events, silent)


def undefined_voices(
    elements: Iterable[Element], extra_voices: Mapping[int, Voice] | None = None
) -> list[Element]:
    """Return the X controls that name no voice."""
    return [
        element
        for element in elements
        if element.kind is Kind.CONTROL
        and in_ascii(element.symbol) == "X"
        and element.number not in (extra_voices or {})
    ]
