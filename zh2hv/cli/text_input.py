"""What the subcommands that read text share: where it comes from, and how it is read."""

from __future__ import annotations

import os
import re
from argparse import Namespace
from collections.abc import Iterator

import zh2hv
from zh2hv import files
from zh2hv.cli import console
from zh2hv.cli.arguments import Parser, UsageError

_FRONTEND_OPTIONS = ("strict", "speed", "volume")


def add_options(parser: Parser) -> None:
    parser.add_argument("-i", "--input", metavar="FILE", help="read the text from FILE")
    parser.add_encoding()
    parser.add_argument("--strict", action="store_true", help="read by the fixed rules, ignoring context")


def build_frontend(options: Namespace, voice: str | None = None) -> zh2hv.Frontend:
    chosen = {name: value for name, value in vars(options).items() if name in _FRONTEND_OPTIONS}
    try:
        return zh2hv.Frontend(voice=voice, **chosen)
    except ValueError as error:
        raise UsageError(str(error)) from error


def read_lines(options: Namespace) -> Iterator[str]:
    """Return the lines of TEXT, of the file or of standard input."""
    if options.words and options.input is not None:
        raise UsageError("give TEXT or -i FILE, not both")
    if options.words:
        text = " ".join(_decode_argument(word, options.encoding) for word in options.words)
        return files.split_lines([text or "\n"])
    path = "-" if options.input is None else options.input
    console.prompt_if_terminal(path)
    return files.read_lines(path, options.encoding)


def _decode_argument(word: str, encoding: str | None) -> str:
    """Python keeps bytes that the locale cannot decode as surrogates: decode those as a file would be."""
    if re.search(r"[\udc80-\udcff]", word):
        return files.decode(os.fsencode(word), "TEXT", encoding)
    return word
