"""What the subcommands that write text share: its formats, and the messages that go with it."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from zh2hv.answers import FORMATS, Answer, Answerer
from zh2hv.cli import console
from zh2hv.cli.arguments import Parser, UsageError

if TYPE_CHECKING:
    from zh2hv import Frontend


def add_options(parser: Parser) -> None:
    add = parser.add_argument
    add("--format", choices=FORMATS, help="a script (default), pinyin, normalized text, JSON or SSML")
    add("--alphabet", choices=("py", "sapi"), help="how --format ssml writes readings (default: py)")
    add("--field", metavar="NAME", help="read this field of each JSON line, and keep the others")


def build_answerer(frontend: Frontend, options: Namespace) -> Answerer:
    if options.alphabet and options.format != "ssml":
        raise UsageError("--alphabet applies to --format ssml")
    default = "hv" if options.field is None else "json"
    return Answerer(frontend, options.format or default, options.alphabet or "py", options.field)


class Report:
    """Puts the messages of answers on standard error as they pass, and remembers whether any was bad."""

    exit_status = 0

    def told(self, answers: Iterable[Answer]) -> Iterator[Answer]:
        for answer in answers:
            for message in answer.messages:
                console.tell(message)
            self.exit_status |= answer.is_bad
            yield answer
