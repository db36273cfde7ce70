"""The rules of the specification: for each element by itself, and for its place in a phrase."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import chain, islice
from unicodedata import normalize

from zh2hv.hvscript.dialects import CHINESE, GLOBAL, HEADERS, JAPANESE, SHIFT_JIS, plain
from zh2hv.hvscript.elements import Element, Kind
from zh2hv.hvscript.kana import usual_kana
from zh2hv.hvscript.syllables import ERHUA, MAX_PHRASE_BYTES, SYLLABLES

TOO_LONG = f"bytes long, over the limit of {MAX_PHRASE_BYTES}"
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
_ANY_HEADER = f"{CHINESE}, {GLOBAL} or {JAPANESE}"
_MAX_READ_BYTES = 105  # Rule g of section 3.3.
_MAX_DIGITS = 3
_MAX_QUOTED = 20

Finding = tuple[int, str]  # An offset and a cause.


def find_faults(elements: Iterable[Element], most_held: int = _MOST_HELD) -> list[Finding]:
    """Return the faults of one or more scripts, in order. Only a phrase is held at a time."""
    findings = list(islice(_findings(elements, most_held), MOST_FAULTS + 1))
    findings.sort(key=lambda finding: finding[0])
    if len(findings) > MOST_FAULTS:
        findings[-1] = findings[-1][0], f"the check stops here, after {MOST_FAULTS:,} faults"
    return findings


def _findings(elements: Iterable[Element], most_held: int) -> Iterator[Finding]:
    elements = iter(elements)
    first = next(elements, None)
    if first is None or first.kind is not Kind.HEADER:
        yield 0, f"the script must begin with {_ANY_HEADER}"
    dialect = CHINESE
    for phrase in _phrases(chain([first] if first else [], elements), most_held):
        if phrase and (header := phrase[0]).kind is Kind.HEADER:
            dialect = header.text.upper()
            if header.text not in HEADERS:
                wanted = dialect if dialect in HEADERS else _ANY_HEADER
                yield header.start, f"the header is {header.text}, not {wanted}"
        elif dialect == CHINESE:
            yield from chain(_spelling_faults(phrase), _order_faults(phrase), _size_faults(phrase))
        elif dialect in HEADERS:  # In another language, every word would be a fault.
            yield from _japanese_spelling_faults(phrase, dialect)
            yield from chain(_order_faults(phrase), _japanese_size_faults(phrase, dialect))


def _phrases(elements: Iterable[Element], most_held: int) -> Iterator[list[Element]]:
    """Yield each phrase, and each header by itself."""
    phrase: list[Element] = []
    for element in elements:
        if element.kind is Kind.HEADER:
            yield _trimmed(phrase)
            yield [element]
            phrase = []
        elif element.kind is not Kind.LINE_BREAK or len(phrase) < most_held:
            phrase.append(element)
            if element.kind is Kind.END or len(phrase) > most_held:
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
            yield element.start, f"the long mark {quote(element.text)} follows no syllable in its phrase"
        elif element.kind is Kind.CONTOUR and has_spoken:
            yield element.start, f"the contour {quote(element.text)} must stand at the start of its phrase"


def _size_faults(phrase: list[Element]) -> Iterator[Finding]:
    size = sum(map(_size, phrase))
    # A player reads the number of a symbol that stands on the last byte.
    if size > MAX_PHRASE_BYTES and size - len(phrase[-1].digits) > MAX_PHRASE_BYTES:
        yield _too_long(phrase, size)


def _too_long(phrase: list[Element], size: int) -> Finding:
    first = next((element for element in phrase if element.kind is not Kind.LINE_BREAK), phrase[0])
    return first.start, f"this phrase is {size} {TOO_LONG}"


def _size(element: Element) -> int:
    if element.kind in (Kind.LONG, Kind.SILENCE):
        return 2
    # Players get GB2312 or Big5, whatever the file at hand is saved in.
    text = element.text
    return 2 * len(text) - len(text.encode("ascii", "ignore"))


def _japanese_size_faults(phrase: list[Element], dialect: str) -> Iterator[Finding]:
    size = sum(_japanese_size(kind, symbol + digits, dialect) for kind, symbol, digits, _ in phrase)
    if size > MAX_PHRASE_BYTES:
        # A player finishes the character that has begun by the last byte, and reads its # and its number.
        last = phrase[-1]
        unit = last.text[-1] if last.kind is Kind.COMMENT else last.text
        rest = 2 if last.kind is Kind.SYLLABLE else _japanese_size(last.kind, unit, dialect)
        if size - rest >= MAX_PHRASE_BYTES or size > _MAX_READ_BYTES:
            yield _too_long(phrase, size)


@lru_cache(maxsize=4096)
def _japanese_size(kind: Kind, text: str, dialect: str) -> int:
    """Count bytes of Shift-JIS, whatever the file at hand is written and saved in."""
    if kind in (Kind.LONG, Kind.SILENCE):
        return 2
    if dialect == GLOBAL and kind is not Kind.COMMENT:
        return 2 * len(usual_kana(text)) if kind is Kind.SYLLABLE else len(text)
    return sum(len(char.encode(SHIFT_JIS, "ignore")) or 2 for char in normalize("NFC", text))


def _japanese_spelling_faults(phrase: list[Element], dialect: str) -> Iterator[Finding]:
    for index, element in enumerate(phrase):
        if element.kind is Kind.UNKNOWN and element.symbol.isalpha():
            yield element.start, _mora_fault(element.symbol, phrase[index + 1 : index + 2], dialect)
        elif element.kind is not Kind.SYLLABLE and element.kind in _SPELLING_RULES:
            yield from _spelling_faults([plain(element) if dialect == JAPANESE else element])


def _mora_fault(letters: str, following: list[Element], dialect: str) -> str:
    cause = f"{quote(letters)} is not a syllable of {dialect}"
    if dialect == JAPANESE:
        return f"{cause}, which takes the hiragana of tables 13 to 17"
    if not letters.isascii():
        return f"{cause}, which is written in ASCII"
    if following and following[0].kind in (Kind.LONG, Kind.SILENCE) and letters[-1] not in "aeiou":
        return f"{cause}: a long mark or a silence must follow a vowel or nn"
    if letters == "n":
        return f"{cause}: write nn"
    return f"{cause}: write xtu{_shorten(letters[1:])}" if letters[0] == letters[1:2] else cause


def _spelling_faults(phrase: list[Element]) -> Iterator[Finding]:
    for element in phrase:
        if (rule := _SPELLING_RULES.get(element.kind)) and (cause := rule(element)):
            yield element.start, cause


def _syllable_fault(element: Element) -> str | None:
    base = element.symbol
    if base in SYLLABLES or (base.endswith("r") and base[:-1] in ERHUA):
        return _number_fault(element, "a tone", 0, 4, max_digits=1)
    if base.endswith("r") and base[:-1] in SYLLABLES:
        return f"{quote(element.text)} is not a syllable: {base[:-1]} takes no erhua"
    return f"{quote(element.text)} is not a syllable of {CHINESE}"


def _strength_fault(element: Element) -> str | None:
    if not element.digits:
        return None
    if element.symbol in ",.":
        return f"{quote(element.symbol)} takes no number"
    return _number_fault(element, "a strength", 1, 99)


def _control_fault(element: Element) -> str | None:
    return _number_fault(element, *_CONTROLS[element.symbol])


def _note_fault(element: Element) -> str | None:
    if element.symbol in ("E#", "B#"):
        return f"{quote(element.symbol)} is not a note"
    return _number_fault(element, "an octave", 1, 3) if element.digits else None


def _comment_fault(element: Element) -> str | None:
    if "[" in element.symbol[1:]:
        return 'this comment holds a second "[": comments do not nest'
    return None if element.symbol.endswith("]") else 'this comment has no closing "]"'


def _unknown_fault(element: Element) -> str:
    if element.text == "]":
        return '"]" closes no comment'
    if element.text.isascii() and element.text.isdigit():
        return f"the number {quote(element.text)} follows nothing that takes one"
    return f"{quote(element.text)} is not allowed outside a comment"


def _number_fault(
    element: Element, meaning: str, low: int, high: int, max_digits: int = _MAX_DIGITS
) -> str | None:
    if 0 < len(element.digits) <= max_digits and low <= int(element.digits) <= high:
        return None
    found = f", not {_shorten(element.digits)}" if element.digits else ""
    return f"{quote(element.symbol)} needs {meaning} from {low} to {high}{found}"


def _shorten(text: str) -> str:
    return text if len(text) <= _MAX_QUOTED else text[:_MAX_QUOTED] + "..."


def quote(text: str) -> str:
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
