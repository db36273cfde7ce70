"""The --jobs option."""

import os
import re
from argparse import ArgumentTypeError

from zh2hv.cli.arguments import Parser


def add_option(parser: Parser) -> None:
    parser.add_argument(
        "--jobs", metavar="N", type=_count, help="share the lines among N processes; auto is one a core"
    )


def _count(text: str) -> int:
    if text in ("auto", "0"):
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not re.fullmatch("[1-9][0-9]{0,2}", text):
        raise ArgumentTypeError(f"must be auto or a number from 1 to 999, not {text!r}")
    return int(text)
