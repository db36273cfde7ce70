"""Faces drawn with characters, which are silent."""

from zh2hv.markup.chat.message import Message, Piece, any_cue
from zh2hv.normalize.patterns import pattern

_LETTERS = "oOTQvVwWuUxXAmnqpez03"  # Those that serve as eyes or mouths.
_STROKE = r"[^\p{Han}A-Za-z0-9０-９\p{No}\p{Nl}\p{EPres}()（）\r\n]"
_ARM = (
    r"(?:(?![\p{Han}\p{Emoji_Presentation}℃℉°❤])[\p{So}\p{Sk}\p{M}\p{Lm}\p{Lo}\p{Greek}\p{Cyrillic}]"
    r"|[\\/／＼~～_＿︵︶∠∑∩⊃⊂≡﹏︴彡凸٩۶]|(?<![A-Za-z0-9])[oOmdbvyY](?![A-Za-z0-9\p{Han}]))"
)
_RIGHT_ARM = rf"(?:(?!/:|//){_ARM}|[*\"＂](?!\w|\*)| (?=[\u2500-\u259f︵])){{0,16}}+"
_MIRRORED = r"(\S)\p{M}* ?(?!\1)\S ?\1"
_FORMULA = r"-?\w[°%]?(?: ?[-+*/=<>≥≤≠×÷^,，~] ?-?\w[°%]?)+"
_STRAY_DIGIT = r"[0-9](?<!(\W ?)[0-9](?= ?\W))|[-+±≥≤<>$¥￥] ?[0-9](?![-+<>$])"
_EYE = r"[-^>＞<＜=@*;$+→←⊙◎●•・≧≦╥ಠಥTQoO0xX￣¬]"
_BARE = (
    r"(?<![A-Za-z0-9])(?:"
    rf"\\?{_EYE}(?:_{{1,6}}|[﹏▽∇ω△□︿‿◡∀Д]){_EYE}(?:\|{{1,3}}|[#/;b])?"
    r"|\\?\^[-.oO0vw3]?\^++/?|>[.3wo]<|=[.。3w]=|= =(?! ?[=\w])|-[.。]-|T[.^]T"
    r"|Q[AWwVv]Q|qaq|qwq|T[AvO]T|[oO][vw][oO]|[oO]rz|OTZ|OTL|XD++(?!\w)"
    r")(?![A-Za-z0-9])"
    # After a word, ":D" may be an answer.
    r"|[:;]-?\)++|:'?-?\((?![\w$¥￥+-])|(?::-|(?<!\S):)[DPp](?![A-Za-z0-9])"
    r"|_\(:[з3]」∠\)_|¯\\{0,2}_?\(ツ\)_?/¯|ʕ[^\s\p{Han}]{3,7}?ʔ"
)


def read_bracketed(message: Message, at: int) -> Piece | None:
    inside = f"[{_LETTERS}]|{any_cue('face_part')}|{_STROKE}"
    face = message.match(rf"[(（]{{1,3}}((?:{inside}){{2,24}}+)[)）]", at)
    if not face or not _is_face(face[1]):
        return None
    left = pattern(rf"(?r){_ARM}{{0,8}}").match(message.text, message.read_to, at)
    # A letter before Chinese text is an arm only if it has a twin on the left.
    twin = message.match("[oO](?![A-Za-z0-9])", face.end()) if message.follows("[oO]", at) else None
    right = twin or message.match(_RIGHT_ARM, face.end())
    return Piece(left.start() if left else at, (right or face).end(), is_apart=True)


def _is_face(inside: str) -> bool:
    if pattern(_STRAY_DIGIT).search(inside) or pattern(r"[\p{Han}A-Za-z ]+").fullmatch(inside):
        return False
    if pattern(_MIRRORED).search(inside):
        return True
    if pattern("[A-Za-z]{2}").search(inside) or pattern(_FORMULA).fullmatch(inside):
        return False
    return len(pattern(r"[^\p{Han}A-Za-z0-9 ]").findall(inside)) > 1 and not (
        inside.isalpha() and pattern(r"[\p{Hiragana}\p{Katakana}\p{Hangul}ー]+").fullmatch(inside)
    )


def read_bare(message: Message, at: int) -> Piece | None:
    face = message.match(_BARE, at)
    return Piece(at, face.end(), is_apart=True) if face else None
