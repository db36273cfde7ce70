"""An utterance as a line of output, and a line of input as its answer."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from typing import TYPE_CHECKING, Any, NamedTuple

from zh2hv.errors import InputError

if TYPE_CHECKING:
    from zh2hv import Frontend, Utterance

# Each format, and the key that holds it in a JSON line.
FORMATS = {"hv": "script", "pinyin": "pinyin", "text": "normalized", "json": "", "ssml": "ssml"}
# What str.splitlines, some editors and some terminals take for the end of a line.
LINE_SEPARATOR = re.compile(r"[\n\v\f\r\x1c-\x1e\x85\u2028\u2029]")
_OUR_PREFIX = "zh2hv_"
_PADDING = "\ufeff \t"
_TOGETHER = 4000  # Characters of lines that are read together.


class Answer(NamedTuple):
    output: str | None
    script: str | None
    messages: list[str]
    is_bad: bool = False


@dataclass(frozen=True)
class Answerer:
    frontend: Frontend
    format: str = "hv"
    alphabet: str = "py"
    field: str | None = None
    values: Mapping[str, object] | None = None

    def whole(self, utterance: Utterance) -> Answer:
        return Answer(self._show(utterance), utterance.script, [f"warning: {w}" for w in utterance.warnings])

    def line(self, number: int, line: str, utterance: Utterance | None = None) -> Answer:
        """A bad line is answered as an empty one, so that others keep their places. A bad record is not."""
        try:
            if self.field is None:
                utterance = utterance or self.frontend.convert(line, self.values)
                output = LINE_SEPARATOR.sub(" ", self._show(utterance))
            elif line.strip():
                record = _record(line, self.field)
                utterance = utterance or self.frontend.convert(record[self.field], self.values)
                output = self._extended(line.strip(_PADDING), record, utterance)
            else:
                return Answer(None, None, [])
        except InputError as error:
            blank = self._show(self.frontend.convert("")) if self.field is None else None
            return Answer(blank, None, [f"line {number}: {str(error).removeprefix('line 1, ')}"], is_bad=True)
        return Answer(output, utterance.script, [f"warning: line {number}, {w}" for w in utterance.warnings])

    def lines(self, first: int, lines: list[str]) -> list[Answer]:
        return list(self.runs([lines], first))

    def runs(self, runs: Iterable[list[str]], first: int = 1) -> Iterator[Answer]:
        """Answer each run of lines before the next is asked for, which may mean waiting."""
        numbers = count(first)
        for run in runs:
            for lines in _groups(run):
                for line, utterance in zip(lines, self._read_together(lines), strict=True):
                    yield self.line(next(numbers), line, utterance)

    def _read_together(self, lines: list[str]) -> Iterable[Utterance | None]:
        try:
            texts = lines if self.field is None else [_record(line, self.field)[self.field] for line in lines]
            return self.frontend.convert_all(texts, self.values)
        except InputError:
            return [None] * len(lines)  # Each is then read alone, which tells the bad from the good.

    def _show(self, utterance: Utterance) -> str:
        if self.format == "json":
            return _json(utterance.to_dict())
        if self.format == "ssml":
            from zh2hv.ssml_export import to_ssml

            return to_ssml(utterance, self.alphabet)
        return str(getattr(utterance, FORMATS[self.format]))

    def _extended(self, line: str, record: dict[str, Any], utterance: Utterance) -> str:
        """Add our keys to a record. Its own text is kept as it is, so that no number changes its form."""
        ours = utterance.to_dict() if self.format == "json" else {FORMATS[self.format]: self._show(utterance)}
        added = {}
        for key, value in ours.items():
            while key in record and record[key] != value:
                key = _OUR_PREFIX + key
            if key not in record:
                added[key] = value
        return _escaped(f"{line[:-1]}, {_json(added)[1:]}" if added else line)


def encode_line(line: str) -> bytes:
    return f"{line}\n".encode("utf-8", "surrogateescape")


def _groups(lines: list[str]) -> Iterator[list[str]]:
    start = size = 0
    for end, line in enumerate(lines, 1):
        size += len(line) + 1
        if size >= _TOGETHER or end == len(lines):
            yield lines[start:end]
            start, size = end, 0


def _record(line: str, field: str) -> dict[str, Any]:
    try:
        record = json.loads(line.strip(_PADDING))
    except json.JSONDecodeError as error:
        raise InputError(f"not JSON, at column {error.colno}: {error.msg}") from None
    except (RecursionError, ValueError):
        raise InputError("JSON that is nested too deeply, or holds too long a number") from None
    if not isinstance(record, dict):
        raise InputError("not a JSON object")
    if field not in record:
        raise InputError(f"no field {field!r}")
    if not isinstance(record[field], str):
        raise InputError(f"the field {field!r} is not a string")
    return record


def _json(value: object) -> str:
    return _escaped(json.dumps(value, ensure_ascii=False))


def _escaped(line: str) -> str:
    """Escape what would break a JSON line, and the halves of characters that a cut-off message can end in."""
    return re.sub("[\x85\u2028\u2029\ud800-\udfff]", lambda found: f"\\u{ord(found[0]):04x}", line)
