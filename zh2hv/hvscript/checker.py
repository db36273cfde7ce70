"""The rules of the specification: for each element by itself, and for its place in a phrase."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from zh2hv.hvscript.elements import Element, Kind
from zh2hv.hvscript.syllables import ERHUA, MAX_PHRASE_BYTES, SYLLABLES

HEADER = "HV#C"
MOST_FAULTS = 100_000
_MOST_HELD = 100_000  # Elements. A longer phrase is faulty anyway, and is checked in parts.

_CONTROLS = {
    "V": ("a volume", 1, 5),
    "S": ("a speed", 0, 99),
    "L": ("a switch", 0, 1),
    "K": ("a voice", 0, 15),
    "X": ("a voice", 0, 15),
    "U": ("an event", 0, 9),
    "W": ("a depth", 1, 5),
}
_MAX_DIGITS = 3
_MAX_QUOTED = 20

Finding = tuple[int, str]  # An offset and a cause.


def find_faults(elements: Iterable[Element]) -> list[Finding]:
    """Return the faults of one or more scripts, in order. Only a phrase is held at a time."""
    findings = list(islice(_findings(elements), MOST_FAULTS + 1))
    findings.sort(key=lambda finding: finding[0])
    if len(findings) > MOST_FAULTS:
        findings[-1] = findings[-1][0], f"the check stops here, after {MOST_FAULTS:,} faults"
    return findings


def _findings(elements: Iterable[Element]) -> Iterator[Finding]:
    elements = iter(elements)
    first = next(elements, None)
    if first is None or first.kind is not Kind.HEADER:
        yield 0, f"the script must begin with {HEADER}"
    is_ours = True  # In another language, every word would be a fault.
    for phrase in _phrases(chain([first] if first else [], elements)):
        if phrase and (header := phrase[0]).kind is Kind.HEADER:
            is_ours = header.text.upper() == HEADER
            if header.text != HEADER:
                yield header.start, f"the header is {header.text}, not {HEADER}"
        elif is_ours:
            yield from chain(_spelling_faults(phrase), _order_faults(phrase), _size_faults(phrase))


def _phrases(elements: Iterable[Element]) -> Iterator[list[Element]]:
    """Yield each phrase, and each header by itself."""
    phrase: list[Element] = []
    for element in elements:
        if element.kind is Kind.HEADER:
            yield _trimmed(phrase)
            yield [element]
            phrase = []
        elif element.kind is not Kind.LINE_BREAK or len(phrase) < _MOST_HELD:
            phrase.append(element)
            if element.kind is Kind.END or len(phrase) > _MOST_HELD:
                yield phrase
                phrase = []
    yield _trimmed(phrase)


def _trimmed(phrase: list[Element]) -> list[Element]:
    while phrase and phrase[-1].kind is Kind.LINE_BREAK:
        phrase.pop()  # These end the file, or stand between two scripts.
    return phrase


def _order_faults(phrase: list[Element]) -> Iterator[Finding]:
    has_spoken = False
    for element in phrase:
        if element.kind is Kind.SYLLABLE:
            has_spoken = True
        elif element.kind is Kind.LONG and not has_spoken:
            yield element.start, f"the long mark {_quote(element.text)} follows no syllable in its phrase"
        elif element.kind is Kind.CONTOUR and has_spoken:
            yield element.start, f"the contour {_quote(element.text)} must stand at the start of its phrase"


def _size_faults(phrase: list[Element]) -> Iterator[Finding]:
    size = sum(map(_size, phrase))
    # A player reads the number of a symbol that stands on the last byte.
    if size > MAX_PHRASE_BYTES and size - len(phrase[-1].digits) > MAX_PHRASE_BYTES:
        first = next(element for element in phrase if element.kind is not Kind.LINE_BREAK)
        yield first.start, f"this phrase is {size} bytes long, over the limit of {MAX_PHRASE_BYTES}"


def _size(element: Element) -> int:
    if element.kind in (Kind.LONG, Kind.SILENCE):
        return 2
    # Players get GB2312 or Big5, whatever the file at hand is saved in.
    text = element.text
    return 2 * len(text) - len(text.encode("ascii", "ignore"))


def _spelling_faults(phrase: list[Element]) -> Iterator[Finding]:
    for element in phrase:
        if (rule := _SPELLING_RULES.get(element.kind)) and (cause := rule(element)):
            yield element.start, cause


def _syllable_fault(element: Element) -> str | None:
    base = element.symbol
    if base in SYLLABLES or (base.endswith("r") and base[:-1] in ERHUA):
        return _number_fault(element, "a tone", 0, 4, max_digits=1)
    if base.endswith("r") and base[:-1] in SYLLABLES:
        return f"{_quote(element.text)} is not a syllable: {base[:-1]} takes no erhua"
    return f"{_quote(element.text)} is not a syllable of {HEADER}"


def _strength_fault(element: Element) -> str | None:
    if not element.digits:
        return None
    if element.symbol in ",.":
        return f"{_quote(element.symbol)} takes no number"
    return _number_fault(element, "a strength", 1, 99)


def _control_fault(element: Element) -> str | None:
    return _number_fault(element, *_CONTROLS[element.symbol])


def _note_fault(element: Element) -> str | None:
    if element.symbol in ("E#", "B#"):
        return f"{_quote(element.symbol)} is not a note"
    return _number_fault(element, "an octave", 1, 3) if element.digits else None


def _comment_fault(element: Element) -> str | None:
    if "[" in element.symbol[1:]:
        return 'this comment holds a second "[": comments do not nest'
    return None if element.symbol.endswith("]") else 'this comment has no closing "]"'


def _unknown_fault(element: Element) -> str:
    if element.text == "]":
        return '"]" closes no comment'
    if element.text.isascii() and element.text.isdigit():
        return f"the number {_quote(element.text)} follows nothing that takes one"
    return f"{_quote(element.text)} is not allowed outside a comment"


def _number_fault(
    element: Element, meaning: str, low: int, high: int, max_digits: int = _MAX_DIGITS
) -> str | None:
    if 0 < len(element.digits) <= max_digits and low <= int(element.digits) <= high:
        return None
    found = f", not {_shorten(element.digits)}" if element.digits else ""
    return f"{_quote(element.symbol)} needs {meaning} from {low} to {high}{found}"


def _shorten(text: str) -> str:
    return text if len(text) <= _MAX_QUOTED else text[:_MAX_QUOTED] + "..."


def _quote(text: str) -> str:
    shown = (char if char.isprintable() else f"<U+{ord(char):04X}>" for char in _shorten(text))
    return f'"{"".join(shown)}"'


_SPELLING_RULES: dict[Kind, Callable[[Element], str | None]] = {
    Kind.SYLLABLE: _syllable_fault,
    Kind.END: _strength_fault,
    Kind.PITCH_ACCENT: _strength_fault,
    Kind.VOLUME_ACCENT: _strength_fault,
    Kind.CONTROL: _control_fault,
    Kind.NOTE: _note_fault,
    Kind.COMMENT: _comment_fault,
    Kind.UNKNOWN: _unknown_fault,
}
