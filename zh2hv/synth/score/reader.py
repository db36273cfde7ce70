"""Follow a script's elements, and work out which controls and accents hold where."""

from collections.abc import Iterable, Iterator, Mapping

from zh2hv.hvscript.dialects import CHINESE, plain
from zh2hv.hvscript.elements import Element, Kind
from zh2hv.synth.morae import nearest_syllable
from zh2hv.synth.score.marks import Accent, Beat, Mark, MarkedPhrase, Rest, Settings, Syllable
from zh2hv.synth.voices import JAPANESE_VOICES, VOICES, Voice

_SETTINGS = {"V": "volume", "S": "speed", "L": "equal_lengths", "W": "depth"}
_NOTES = ("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B")
_SILENCES = {",": 1, ".": 2, "?": 2, "*": 2}
_UNDEFINED_CONTOUR = "%"  # Table 14 lists it, but nothing says what it does.


def marked_phrases(elements: Iterable[Element], extra_voices: Mapping[int, Voice]) -> Iterator[MarkedPhrase]:
    """Yield at least one phrase, so that a script with nothing in it still has a moment of quiet."""
    reader = _Reader(extra_voices)
    has_yielded = False
    for written in elements:
        element = plain(written) if reader.is_japanese else written
        if element.kind is Kind.END:
            yield reader.end_phrase(Mark(element.symbol, element.number or 1))
            has_yielded = True
        elif element.kind is Kind.HEADER:
            if reader.is_in_phrase:
                yield reader.end_phrase(Mark())
                has_yielded = True
            reader = _Reader(extra_voices, is_japanese=element.symbol != CHINESE)
        else:
            reader.read(element)
    if reader.is_in_phrase or not has_yielded:
        yield reader.end_phrase(Mark())


class _Reader:
    """The state of one script."""

    def __init__(self, extra_voices: Mapping[int, Voice], is_japanese: bool = False) -> None:
        self.is_japanese = is_japanese
        self._voices = JAPANESE_VOICES if is_japanese else VOICES
        self._extra_voices = extra_voices
        self._settings = Settings()
        self._voice = self._voices[0]
        self._retuned = False
        self._events: list[str] = []
        self._begin_phrase()

    def _begin_phrase(self) -> None:
        self._contour = ""
        self._steps: list[Syllable | Rest] = []
        self._pitch, self._volume = Accent(), Accent()

    @property
    def is_in_phrase(self) -> bool:
        return bool(self._steps or self._events)

    def end_phrase(self, ending: Mark) -> MarkedPhrase:
        self._rest(_SILENCES.get(ending.symbol, 0))
        phrase = MarkedPhrase(self._contour, self._steps, ending)
        self._begin_phrase()
        return phrase

    def read(self, element: Element) -> None:
        match element.kind:
            case Kind.SYLLABLE:
                self._say(element.text)
            case Kind.LONG:
                self._hold(wavers=element.symbol == "~")
            case Kind.SILENCE:
                self._rest(1)
            case Kind.PITCH_ACCENT:
                self._pitch.add(element.symbol, element.number or 1)
            case Kind.VOLUME_ACCENT:
                self._volume.add(element.symbol, element.number or 1)
            case Kind.CLEAR:
                self._pitch.clears |= element.symbol in "/&"
                self._volume.clears |= element.symbol in "=&"
            case Kind.CONTOUR if element.symbol != _UNDEFINED_CONTOUR:
                self._contour = element.symbol
            case Kind.CONTROL:
                self._control(element.symbol, int(element.digits))
            case Kind.NOTE:
                self._tune(element.symbol, element.number or self._settings.octave)

    def _say(self, text: str) -> None:
        beat = self._beat(wavers=False, events=self._take_events())
        sound, mora = (nearest_syllable(text), text) if self.is_japanese else (text, "")
        self._steps.append(Syllable(sound, self._settings, self._retuned, [beat], mora))
        self._retuned = False

    def _hold(self, wavers: bool) -> None:
        syllable = next(step for step in reversed(self._steps) if isinstance(step, Syllable))
        # After a space the mark sounds before that space, so events wait in order to keep their order.
        events = self._take_events() if syllable is self._steps[-1] else []
        syllable.beats.append(self._beat(wavers, events))

    def _rest(self, silences: int) -> None:
        self._steps.append(Rest(silences, self._settings.speed, self._take_events()))

    def _beat(self, wavers: bool, events: list[str]) -> Beat:
        beat = Beat(self._voice, wavers, self._pitch, self._volume, events)
        self._pitch, self._volume = Accent(), Accent()
        return beat

    def _take_events(self) -> list[str]:
        events, self._events = self._events, []
        return events

    def _control(self, symbol: str, number: int) -> None:
        if symbol == "U":
            self._events.append(f"U{number}")
        elif symbol in _SETTINGS:
            self._settings = self._settings._replace(**{_SETTINGS[symbol]: number})
        else:
            self._voice = self._voices[number] if symbol == "K" else self._extra_voices[number]
            self._retuned = True

    def _tune(self, note: str, octave: int) -> None:
        self._settings = self._settings._replace(note=_NOTES.index(note), octave=octave)
        self._retuned = True
