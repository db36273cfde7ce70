"""What the subcommands that read text share: where it comes from, and how it is read."""

from __future__ import annotations

import os
import re
from argparse import Namespace
from collections.abc import Iterator
from itertools import chain

import zh2hv
from zh2hv import files, limits
from zh2hv.cli import console
from zh2hv.cli.arguments import Parser, UsageError
from zh2hv.errors import OptionError
from zh2hv.settings import CHOICES

_FRONTEND_OPTIONS = ("profile", "markup", "lexicon", "emoji", "strict", "speed", "volume")


def add_options(parser: Parser) -> None:
    parser.add_argument("-i", "--input", metavar="FILE", help="read the text from FILE")
    parser.add_encoding()
    add_reading_options(parser)


def add_reading_options(parser: Parser, profile: str = "plain") -> None:
    add = parser.add_argument_group("reading").add_argument
    add("--profile", choices=CHOICES["profile"], help=f"the kind of text (default: {profile})")
    add("--markup", choices=CHOICES["markup"], help="the tags that the text holds (default: none)")
    add("--lexicon", metavar="FILE", action="append", help="your own readings; may be repeated")
    add("--emoji", choices=CHOICES["emoji"], help="what the chat profile does with emoji (default: name)")
    add("--strict", action="store_true", help="read by the fixed rules, ignoring context")
    add("--set", metavar="NAME=VALUE", action="append", help="fill ${NAME} in the text; may be repeated")


def template_values(options: Namespace) -> dict[str, str] | None:
    """Return what --set gives. Without it the text is no template."""
    if not options.set:
        return None
    values = {}
    for setting in options.set:
        name, equals, value = _decode_argument(setting, getattr(options, "encoding", None)).partition("=")
        if not equals or not name.strip():
            raise UsageError(f"--set takes NAME=VALUE, not {setting!r}")
        values[name.strip()] = value
    return values


def build_frontend(options: Namespace, voice: str | None = None) -> zh2hv.Frontend:
    given = {name: value for name in _FRONTEND_OPTIONS if (value := getattr(options, name, None)) is not None}
    if options.emoji == "name" and options.profile != "chat":
        raise UsageError("--emoji name needs --profile chat")
    try:
        return zh2hv.Frontend(voice=voice, **given)
    except OptionError as error:
        raise UsageError(str(error)) from error


def read_runs(options: Namespace) -> Iterator[list[str]]:
    """Return the lines of TEXT, of the file or of standard input, in lists of those that arrived together."""
    return files.split_runs([_arguments(options) or "\n"] if options.words else read_pieces(options))


def read_unit(options: Namespace) -> str:
    """Return all those lines as one text."""
    lines, length = [], -1
    for line in chain.from_iterable(read_runs(options)):
        length += len(line) + 1
        limits.check_unit(length)
        lines.append(line)
    return "\n".join(lines)


def read_pieces(options: Namespace) -> Iterator[str]:
    """Return the same text as it arrives, without waiting for the ends of lines."""
    return (
        iter([_arguments(options)]) if options.words else files.read_pieces(_path(options), options.encoding)
    )


def _arguments(options: Namespace) -> str:
    if options.input is not None:
        raise UsageError("give TEXT or -i FILE, not both")
    return " ".join(_decode_argument(word, options.encoding) for word in options.words)


def _path(options: Namespace) -> str:
    path = "-" if options.input is None else options.input
    console.prompt_if_terminal(path)
    return path


def _decode_argument(word: str, encoding: str | None) -> str:
    """Python keeps bytes that the locale cannot decode as surrogates: decode those as a file would be."""
    if re.search(r"[\udc80-\udcff]", word):
        return files.decode(os.fsencode(word), "TEXT", encoding)
    return word
