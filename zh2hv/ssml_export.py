"""An utterance's readings and breaks as SSML, for other engines."""

from html import escape

from zh2hv.errors import OptionError
from zh2hv.normalize import normalize
from zh2hv.pronounce.latin import read_latin
from zh2hv.tokens import LATIN, Pause
from zh2hv.utterance import Utterance, Word

_ROOTS = {
    "py": "<speak>",
    "sapi": '<speak version="1.0" xmlns="http://www.w3.org/2001/10/synthesis" xml:lang="zh-CN">',
}
ALPHABETS = tuple(_ROOTS)
_ENDINGS = {
    Pause.CLAUSE: "，",
    Pause.LONG: "——",
    Pause.SENTENCE: "。",
    Pause.EXCLAMATION: "！",
    Pause.QUESTION: "？",
}
_BRIEF_PAUSE = 0.1


def to_ssml(utterance: Utterance, alphabet: str = "py") -> str:
    """Return an utterance's readings and breaks as a line of SSML, in the "py" or "sapi" alphabet."""
    if alphabet not in ALPHABETS:
        raise OptionError(f"alphabet must be {' or '.join(ALPHABETS)}, not {alphabet!r}")
    pieces = [_ROOTS[alphabet]]
    after_latin = False
    for word in utterance.words:
        if not word.syllables:
            continue
        is_latin = _is_plain_latin(word)
        pieces.append(" " * (after_latin and is_latin) + word.text if is_latin else _phoneme(word, alphabet))
        after_latin = is_latin
        pieces.append(_ENDINGS.get(word.ending, ""))
        marks = word.syllables[-1].marks
        if seconds := (marks and marks.pause) or _BRIEF_PAUSE * word.paused:
            pieces.append(f'<break time="{max(1, round(seconds * 1000))}ms"/>')
    return "".join(pieces) + "</speak>"


def _is_plain_latin(word: Word) -> bool:
    """Other engines have English sounds, so a Latin word is left to them unless its reading was changed."""
    return (
        word.text.isascii()
        and word.text.isalpha()
        and read_latin(word.text)[0] == [syllable.spoken for syllable in word.syllables]
        and [token.kind for token in normalize(word.text)] == [LATIN]
    )


def _phoneme(word: Word, alphabet: str) -> str:
    spoken = [syllable.spoken.replace("0", "5") for syllable in word.syllables]
    reading = " - ".join(map(_sapi, spoken)) if alphabet == "sapi" else " ".join(spoken)
    text = escape("".join(filter(str.isprintable, word.text)), quote=False)
    return f'<phoneme alphabet="{alphabet}" ph="{reading}">{text}</phoneme>'


def _sapi(syllable: str) -> str:
    letters = syllable[:-1].replace("ve", "ue")
    if letters.endswith("r") and letters != "er":
        letters = letters[:-1] + " r"
    return f"{letters} {syllable[-1]}"
