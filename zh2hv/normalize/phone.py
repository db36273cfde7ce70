"""Fixed, mobile and international phone numbers."""

from zh2hv.normalize import code, context, numerals
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import PAUSE, Token

# Each capture of `g` is a group of digits, said with a pause after it.
_GAP = "[ -]?"
_END = r"(?!\.?[0-9])"
_MOBILE = rf"(?P<g>(?:0|\(0\))?1[3-9][0-9])(?P<gap>{_GAP})(?P<g>[0-9]{{4}})(?P=gap)(?P<g>[0-9]{{4}})"
# Area codes are 010, 02x, and otherwise four digits long. That tells where an unbroken number divides.
_AREA = r"(?P<g>\([0-9]{3,4}\)|0[3-9][0-9]{2}|0[1-9][0-9]{1,2}?)"
_DOMESTIC = rf"(?:{_MOBILE}|{_AREA}{_GAP}(?P<g>[0-9]{{3,4}}){_GAP}(?P<g>[0-9]{{4}})){_END}"

_COUNTRY = r"(?:00|\+)(?:[17]|[1-9][0-9]{1,2}?|[1-9])"
_REGION = r"(?P<g>\([0-9]{1,4}\)|(?:0|\(0\) ?)?(?:10|2[0-9]|[3-9][0-9]{2}|[0-9]{1,4}?))"
_INTERNATIONAL = (
    rf"(?P<g>{_COUNTRY}|\({_COUNTRY}\)){_GAP}"
    rf"(?:{_MOBILE}|{_REGION}{_GAP}(?P<g>[0-9]{{3,4}}?){_GAP}(?P<g>[0-9]{{4}}|[0-9]{{3}})){_END}"
)
_SERVICE = rf"[48]00(?:{_GAP}[0-9]){{7}}{_END}"
_SHORTEST = r"[-+() 0-9]{9}"


def read(source: Source, at: int) -> Token | None:
    if not source.match(_SHORTEST, at) or at in source.equations:
        return None
    if source.char(at) == "+" and source.follows_quantity(at):
        return None
    is_international = source.key.startswith(("+", "00", "(+", "(00"), at)
    if not (phone := source.match(_INTERNATIONAL if is_international else _DOMESTIC, at)):
        return None
    groups = ("".join(filter(str.isdigit, group)) for group in phone.captures("g"))
    return expansion(at, phone.end(), "phone", numerals.dialled(PAUSE.join(groups)))


def read_service(source: Source, at: int) -> Token | None:
    """400-820-1234, 8008101234."""
    if not (phone := source.match(_SERVICE, at)) or context.is_counted(source, phone.end()):
        return None
    if phone[0].isdigit() and (phone[0].endswith("0000") or context.is_amount(source, at, phone.end())):
        return None
    return code.token(source, at, phone.end(), "phone")
