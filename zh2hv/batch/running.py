"""A run: hand out the parts that are missing or outdated, and write their answers in order."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Protocol

from zh2hv.answers import Answer, Answerer, encode_line
from zh2hv.batch.folder import Folder, part_name
from zh2hv.batch.inputs import Input, Part, read_parts
from zh2hv.batch.recipe import digest
from zh2hv.errors import InputError
from zh2hv.files import input_name

_EXTENSIONS = {"hv": "hv", "pinyin": "txt", "text": "txt", "json": "jsonl", "ssml": "ssml"}


class Promise(Protocol):
    def result(self) -> list[Answer]: ...


class Workers(Protocol):
    @property
    def window(self) -> int:
        """How many parts to have under way."""

    def submit(self, first: int, lines: list[str]) -> Promise: ...

    def close(self) -> None: ...


@dataclass
class Run:
    answerer: Answerer
    recipe: str
    workers: Workers | None  # Without any, this process does the work.
    folder: Folder
    encoding: str | None
    part_lines: int
    tell: Callable[[str], None]
    advance: Callable[[int], object]  # Is told the bytes of input that each part took.

    made: int = 0
    unchanged: int = 0
    bad_lines: int = 0
    bad_files: int = 0

    def convert(self, inputs: list[Input]) -> None:
        endings: deque[Callable[[], None]] = deque()
        for source, name in zip(inputs, self.folder.begin(inputs), strict=True):
            if name != source.title:
                self.tell(f"the parts of {source.path} are in {self.folder.root / name}")
            for ending in self._begin_input(source.path, name):
                endings.append(ending)
                while len(endings) > (self.workers.window if self.workers else 0):
                    endings.popleft()()
        while endings:
            endings.popleft()()
        self.folder.finish()

    @property
    def _extension(self) -> str:
        return _EXTENSIONS[self.answerer.format if self.answerer.field is None else "json"]

    def _begin_input(self, path: str, folder: str) -> Iterator[Callable[[], None]]:
        """Begin each step of an input, and yield what ends it."""
        parts, count = read_parts(path, self.encoding, self.part_lines), 0
        while True:
            try:
                part = next(parts)
            except StopIteration:
                break
            except InputError as error:
                yield partial(self._give_up, str(error))
                break
            count = part.number
            yield self._begin_part(input_name(path), part_name(folder, count, self._extension), part)
        if count:
            yield partial(self.folder.prune, folder, count, self._extension)

    def _begin_part(self, source: str, name: str, part: Part) -> Callable[[], None]:
        recipe = digest(b"".join(map(encode_line, [self.recipe, *part.lines])))
        record = self.folder.claim(name)
        if record and record.recipe == recipe:
            return partial(self._keep, source, part, int(record.bad, 16))
        if self.workers:
            answers = self.workers.submit(part.first, part.lines).result
        else:
            answers = partial(self.answerer.lines, part.first, part.lines)
        return partial(self._write, source, name, part, recipe, answers)

    def _write(
        self, source: str, name: str, part: Part, recipe: str, get_answers: Callable[[], list[Answer]]
    ) -> None:
        answers = get_answers()
        data = b"".join(encode_line(answer.output) for answer in answers if answer.output is not None)
        bad = sum(1 << index for index, answer in enumerate(answers) if answer.is_bad)
        self.folder.write(name, data, recipe, bad)
        self.made += 1
        self._report(source, part, answers)

    def _keep(self, source: str, part: Part, bad: int) -> None:
        """Bad lines are tried again for their messages, which keeps the manifest small."""
        bad_lines = [(part.first + at, line) for at, line in enumerate(part.lines) if bad >> at & 1]
        self.unchanged += 1
        self._report(source, part, [self.answerer.line(*numbered) for numbered in bad_lines])

    def _report(self, source: str, part: Part, answers: list[Answer]) -> None:
        for answer in answers:
            self.bad_lines += answer.is_bad
            for message in answer.messages:
                self.tell(message.replace("line ", f"{source}, line ", 1))
        self.advance(part.bytes_read)

    def _give_up(self, message: str) -> None:
        self.bad_files += 1
        self.tell(message)
