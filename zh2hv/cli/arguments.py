"""Argument parsing for every subcommand."""

import argparse
import re
from typing import NoReturn

from zh2hv.cli import console

_LOOKS_LIKE_AN_OPTION = r"--?[A-Za-z][-A-Za-z0-9_]*(=.*)?"


class UsageError(Exception):
    """The command line is wrong. The message is one line that names the cause."""


class Parser(argparse.ArgumentParser):
    """A parser whose errors are one line, and which takes -3 and -3℃ for words, not options."""

    def __init__(self, prog: str, usage: str, description: str, epilog: str) -> None:
        super().__init__(
            prog=prog,
            usage=usage,
            description=description,
            epilog=epilog,
            formatter_class=lambda prog: argparse.RawDescriptionHelpFormatter(prog, width=100),
            allow_abbrev=False,  # An option added later must not break someone's abbreviation.
        )

    def parse(self, arguments: list[str]) -> argparse.Namespace:
        """Return the options, with all other arguments in `words`."""
        dashes = arguments.index("--") if "--" in arguments else len(arguments)
        options, words = self.parse_known_args(arguments[:dashes])
        for word in words:
            if re.fullmatch(_LOOKS_LIKE_AN_OPTION, word):
                self.error(f"unknown option {word}; put -- before it if it is not meant as one")
        options.words = words + arguments[dashes + 1 :]
        return options

    def add_encoding(self) -> None:
        self.add_argument(
            "--encoding",
            metavar="NAME",
            type=_text_encoding,
            help="the input's encoding, such as big5 (default: detect it)",
        )

    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message} (see {self.prog} --help)")

    def print_help(self, file: object = None) -> None:
        console.write_lines([self.format_help().rstrip()])


def _text_encoding(name: str) -> str:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise argparse.ArgumentTypeError(f"unknown encoding {name}") from None
    return name
