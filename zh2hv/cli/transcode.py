"""zh2hv transcode: Japanese scripts between kana and ASCII."""

import sys
from argparse import Namespace

from zh2hv import files
from zh2hv.cli import console
from zh2hv.cli.arguments import Parser, UsageError
from zh2hv.cli.check import first_fault
from zh2hv.errors import InputError
from zh2hv.hvscript.dialects import SHIFT_JIS
from zh2hv.hvscript.elements import ScriptError
from zh2hv.hvscript.transcoding import transcoded

_DESCRIPTION = """Convert Japanese HV-Script between HV#G, in ASCII, and HV#J, in kana.
HV#J is written in Shift-JIS, and read in Shift-JIS or UTF-8."""
_EXAMPLES = """examples:
  zh2hv transcode --to J greeting.hv -o greeting-j.hv
  echo 'HV#Jおはよー。' | zh2hv transcode --to G -"""


def build_parser() -> Parser:
    parser = Parser("zh2hv transcode", "zh2hv transcode --to J|G [OPTIONS] FILE|-", _DESCRIPTION, _EXAMPLES)
    parser.add_argument("--to", type=str.upper, choices=("J", "G"), help="the dialect to write")
    parser.add_argument("-o", "--output", metavar="FILE", default="-", help="write to FILE")
    parser.add_encoding()
    return parser


def run(options: Namespace) -> int:
    if options.to is None:
        raise UsageError("transcode needs --to J or --to G")
    if len(options.words) != 1:
        raise UsageError("transcode needs one FILE, or - for standard input")
    path = options.words[0]
    console.prompt_if_terminal(path)
    try:
        text, long_phrases = transcoded(
            files.read_text(path, options.encoding, is_script=True), f"HV#{options.to}"
        )
    except ScriptError as error:
        raise InputError(first_fault(path, error.faults[:1])) from error
    if long_phrases:
        console.tell(f"warning: {first_fault(path, long_phrases)}")
    with console.unwinding_on_sigterm(), files.open_output(options.output) as file:
        file.write(_encoded(text, options))
    return 0


def _encoded(text: str, options: Namespace) -> bytes:
    if options.output in files.STANDARD_OUTPUT and sys.stdout.isatty():
        return text.encode("utf-8")  # As all our text is, so that it can be read there.
    return text.encode(SHIFT_JIS if options.to == "J" else "utf-8")
