"""Links, which are only mentioned, and e-mail addresses, which are read in full."""

from zh2hv.markup.chat.message import Message, Piece, wording
from zh2hv.normalize.cues import cue_lists

_EMAIL = r"[A-Za-z0-9._+-]{1,64}+@[A-Za-z0-9-]{1,63}+(?:\.[A-Za-z0-9-]{1,63}+){1,8}+"
_LINK = (
    r"<?(?:(?i:https?://|ftp://|www\.)|(?:[A-Za-z0-9-]{1,63}+\.){1,5}(?P<domain>[a-z]{2,6})/)"
    r"(?:[A-Za-z0-9/?#&=%+~:;@.,!$_-]|\([A-Za-z0-9_%-]{1,60}\)){1,2000}+>?"
)


def read_address(message: Message, at: int) -> Piece | None:
    if email := message.match(_EMAIL, at):
        return Piece(at, email.end(), None)
    link = message.match(_LINK, at)
    if not link or (link["domain"] and link["domain"] not in cue_lists("top_level_domain").words):
        return None
    end = at + len(link[0].rstrip(".,!?:;~"))
    is_announced = message.follows(f"{wording('link')}[:： ]{{0,2}}", at)
    return Piece(at, end, "" if is_announced else wording("link"), is_apart=True)
