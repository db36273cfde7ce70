"""Reading a lexicon's file, whose format and encoding are told from what it holds."""

import re
from collections.abc import Callable, Iterable

from zh2hv import limits
from zh2hv.errors import InputError
from zh2hv.files import decode, guessing, read_chunks, split_lines
from zh2hv.user_lexicon.entries import TONED, Entry, bad_entry
from zh2hv.user_lexicon.table import SPACE, VERSION, VERSION_LINE, Line, read_table, starts_value
from zh2hv.user_lexicon.word_lists import JIEBA_LINE, PHRASE_LINE, read_jieba, read_phrases

_SAMPLE_LINES = 200
_XML = re.compile(r"\s*<(?:[?!]|[\w:]+(?:\s+[\w:]+\s*=|>\s*<))")
_COMMENT = re.compile(r"\"?#(?!\S*[^\s#]\t+\S)|(?i:sep=.$)")  # "#1", a tab and its reading is an entry.
_COUNTED_WORD = re.compile(r"[^\t]+\t\s*[0-9]+\s*(\t[a-z]{1,4})?")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\xad\x1a]")
_DELIMITERS = ",;，|"


def load(path: str) -> Iterable[Entry]:
    text = _INVISIBLE.sub("", _read(path))
    if _XML.match(text):
        from zh2hv.user_lexicon.pls import read_pls

        return read_pls(text, path)
    lines: list[Line] = []
    is_ours = False
    for number, line in enumerate(split_lines([text]), 1):
        place, bare = f"{path}, line {number}", line.strip()
        if version := VERSION_LINE.match(bare):
            if version[1] != VERSION:
                raise bad_entry(place, f"this zh2hv reads version {VERSION} of the format, not {version[1]}")
            is_ours = True
        elif bare and not _COMMENT.match(bare):
            lines.append((place, line))
    return _entries(lines, is_ours)


def _read(path: str) -> str:
    data = limits.whole_file(read_chunks(path), path)
    try:
        return decode(data, path)
    except InputError as error:
        if b"\0" not in data and guessing.likeliest_encoding(guessing.evidence(data)) == guessing.BIG5:
            return _decode_big5(data, path)
        raise _without_option(error) from error


def _decode_big5(data: bytes, path: str) -> str:
    try:
        return decode(data, path, "cp950")
    except InputError as error:
        raise _without_option(error) from error


def _without_option(error: InputError) -> InputError:
    """--encoding is for the text alone, so advice to use it would mislead."""
    return InputError(re.sub(r";[^;]*--encoding.*", "; save it as UTF-8 text", str(error)))


def _entries(lines: list[Line], is_ours: bool) -> Iterable[Entry]:
    sample = [line.strip() for _, line in lines[:_SAMPLE_LINES]]

    def mostly(test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(line)) for line in sample) >= len(sample)

    if any("\t" in line for line in sample):
        return read_jieba(lines) if not is_ours and _are_counts(sample) else read_table(lines, "\t")
    if not is_ours and mostly(lambda line: PHRASE_LINE.match(line) and SPACE not in _before_colon(line)):
        return read_phrases(lines)
    for delimiter in _DELIMITERS:
        if mostly(re.compile(f"[{delimiter}]").search) and not mostly(_has_spaced_value):
            return read_table(lines, delimiter)
    if is_ours or mostly(_has_spaced_value) or any(TONED.search(line.partition(SPACE)[2]) for line in sample):
        return read_table(lines, SPACE)
    return read_jieba(lines)


def _before_colon(line: str) -> str:
    return re.split("[:：]", line)[0].strip()


def _are_counts(sample: list[str]) -> bool:
    """Tell a list of frequencies from a word or two that are to be replaced by numbers."""
    found = [_COUNTED_WORD.fullmatch(line) for line in sample if "\t" in line]
    return all(found) and (len(found) > 2 or any(line and line[1] for line in found))


def _has_spaced_value(line: str) -> bool:
    """Tell whether a value follows a space, before any other delimiter."""
    head = re.split(f"[{_DELIMITERS}]", line)[0]
    jieba = JIEBA_LINE.fullmatch(line)
    is_counted = jieba and jieba[2] and not TONED.search(line)
    first, *rest = head.split() or [""]
    return not is_counted and not TONED.search(first) and any(map(starts_value, rest))
