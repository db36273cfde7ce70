"""The elements that say how their content is read: phoneme, sub and say-as."""

from zh2hv.directives import Placed, Reading
from zh2hv.markup.say_as import KINDS, say_as
from zh2hv.markup.ssml.scanner import Opening
from zh2hv.markup.untagging import SOURCE, Untagger, quoted
from zh2hv.pinyin import is_erhua, parse_reading
from zh2hv.readings import CHINESE

ELEMENTS = ("phoneme", "sub", "say-as")
_ALPHABETS = ("py", "sapi", "pinyin", "x-microsoft-sapi", "x-pinyin", "x-amazon-pinyin")
_VENDORS_KINDS = {
    "number": "cardinal",
    "number:ordinal": "cardinal",  # Baidu's name for a plain number.
    "number_digit": "digits",
    "number:digits": "digits",
    "number:score": "score",
    "number:fraction": "fraction",
    "spell-out": "characters",
    "as-character": "characters",
}
_READ_IN_CONTEXT = ("name", "address", "as-word")


def stand_in(tag: Opening) -> str:
    """Return a text for an element that has no content."""
    return "" if tag.name == "say-as" else tag.needs(*(("alias",) if tag.name == "sub" else ("ph", "py")))


def word(out: Untagger, tag: Opening, start: int, content: str) -> None:
    """Act on an element whose content starts at an offset of the plain text."""
    start += len(content) - len(content.lstrip())
    content = content.strip()
    if tag.name == "phoneme":
        if syllables := _syllables(out, tag, content):
            out.placed.append(
                Placed(start, start + len(content), Reading(syllables, SOURCE, is_citation=False))
            )
    elif content:
        words = tag.needs("alias") if tag.name == "sub" else _said_as(out, tag, content)
        if words != content:
            out.reword(start, start + len(content), words)


def _syllables(out: Untagger, tag: Opening, content: str) -> tuple[str, ...]:
    reading = tag.needs("ph", "py")
    if (alphabet := tag.attributes.get("alphabet", "py")).lower() not in _ALPHABETS:
        out.warn(tag.start, f"ignored a phoneme in the alphabet {quoted(alphabet)}; use py or sapi")
        return ()
    if not (syllables := parse_reading(reading)):
        raise ValueError("phoneme needs at least one syllable")
    with_r = sum(map(is_erhua, syllables))
    if CHINESE.fullmatch(content) and not len(syllables) <= len(content) <= len(syllables) + with_r:
        out.warn(tag.start, f"{quoted(reading)} is not one syllable for each character of {quoted(content)}")
    return syllables


def _said_as(out: Untagger, tag: Opening, content: str) -> str:
    asked = tag.needs("interpret-as", "type").lower()
    kind = _VENDORS_KINDS.get(asked, asked)
    form = tag.attributes.get("format", "").lower()
    if asked == "number" and form in KINDS:
        kind = form
    if kind in KINDS:
        try:
            return say_as(kind, content, form, out.is_phone)
        except ValueError as error:
            out.warn(tag.start, f"{quoted(content)} is read as ordinary text: {error}")
    elif kind not in _READ_IN_CONTEXT:
        out.warn(tag.start, f"ignored the unknown kind {quoted(asked)} of say-as")
    return content
