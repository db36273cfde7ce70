"""Web and e-mail addresses."""

from zh2hv.normalize import numerals
from zh2hv.normalize.patterns import Match, pattern
from zh2hv.normalize.source import Source, expansion
from zh2hv.tables import mapping, word_lists
from zh2hv.tokens import JOINT, Token

_LIKELY = r"[A-Za-z0-9._+-]{1,64}?(?:@|://|\.[A-Za-z])"  # Spares most words and numbers the rest.
_HOST = r"(?P<host>[A-Za-z0-9]++(?:[.-][A-Za-z0-9]++)*+)"
# Punctuation at the end belongs to the sentence.
_TAIL = r"(?::[0-9]++)?(?:(?=[/?#])[A-Za-z0-9/?#&=%+~:@._-]*[A-Za-z0-9/=_])?"
_URL = rf"(?P<scheme>[A-Za-z]{{2,10}})://{_HOST}{_TAIL}"
_EMAIL = rf"[A-Za-z0-9._+-]{{1,64}}+@{_HOST}"
# It never starts inside a host, which would try "a.a.a..." once for each label.
_BARE = rf"(?:(?=(?i:www)\.)|(?<![A-Za-z0-9][.-]?)){_HOST}"


def read(source: Source, at: int) -> Token | None:
    if not source.match(_LIKELY, at):
        return None
    if url := source.match(_URL, at):
        return _address(source, url, url.end(), "web", url["scheme"])
    if (email := source.match(_EMAIL, at)) and _top_level(email["host"]).isalpha():
        return _address(source, email, email.end(), "email")
    if (bare := source.match(_BARE, at)) and _is_site(bare["host"]):
        tail = source.match(_TAIL, bare.end())
        return _address(source, bare, (tail or bare).end(), "web")
    return None


def _top_level(host: str) -> str:
    return host.rpartition(".")[2].lower() if "." in host else ""


def _is_site(host: str) -> bool:
    return host[:4].lower() == "www." or _top_level(host) in word_lists("rules/cues.tsv")["top_level_domain"]


def _address(source: Source, found: Match, end: int, kind: str, scheme: str = "") -> Token:
    """Word an address, with its scheme and its country code spelled out."""
    key, host_end = source.key, found.end("host")
    code_at = host_end - 2 if len(_top_level(found["host"])) == 2 else host_end
    parts = [*scheme, key[found.start() + len(scheme) : code_at], *key[code_at:host_end], key[host_end:end]]
    pieces = (piece for part in parts for piece in pattern("[A-Za-z]+|[0-9]+|.").findall(part))
    return expansion(found.start(), end, kind, JOINT.join(map(_piece, pieces)))


def _piece(piece: str) -> str:
    if piece.isdigit():
        return numerals.dialled(piece)
    return mapping("rules/web.tsv").get(piece.lower()) or mapping("rules/symbols.tsv").get(piece, piece)
