"""zh2hv check: report the faults of scripts."""

from argparse import Namespace
from contextlib import suppress

from zh2hv import files
from zh2hv.cli import console
from zh2hv.cli.arguments import Parser, UsageError
from zh2hv.errors import InputError
from zh2hv.hvscript.elements import Fault
from zh2hv.hvscript.script import check

_DESCRIPTION = """Check HV#C, HV#G and HV#J scripts against their specifications.
Print each fault as FILE:LINE:COLUMN: cause, and exit with 1 if there is any."""
_EXAMPLES = """examples:
  zh2hv check greeting.hv
  zh2hv --lines -i messages.txt | zh2hv check -"""


def build_parser() -> Parser:
    parser = Parser("zh2hv check", "zh2hv check [OPTIONS] FILE...|-", _DESCRIPTION, _EXAMPLES)
    parser.add_encoding()
    return parser


def run(options: Namespace) -> int:
    if not options.words:
        raise UsageError("check needs a FILE, or - for standard input")
    verdicts = [_check_file(path, options.encoding) for path in options.words]
    return 0 if all(verdicts) else 1


def first_fault(path: str, faults: list[Fault]) -> str:
    """Return one line for a command that does not list them all."""
    line, column, cause = faults[0]
    more = f" (zh2hv check lists all {len(faults)} faults)" if faults[1:] else ""
    return f"{files.input_name(path)}:{line}:{column}: {cause}{more}"


def _check_file(path: str, encoding: str | None) -> bool:
    console.prompt_if_terminal(path)
    try:
        faults = check(files.read_text(path, encoding, is_script=True))
    except InputError as error:
        console.tell(str(error))  # The other files are still worth checking.
        return False
    name = files.input_name(path)
    with suppress(BrokenPipeError):  # The verdict stands, however little of it is read.
        console.write_lines(f"{name}:{line}:{column}: {cause}" for line, column, cause in faults)
    return not faults
