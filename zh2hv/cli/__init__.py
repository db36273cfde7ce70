"""The zh2hv command: choose a subcommand, run it, and turn whatever happens into an exit status.

A subcommand is a module here with `build_parser()` and `run(options)`, imported only when used.
"""

import os
import sys
from collections.abc import Sequence
from importlib import import_module

from zh2hv.cli import console
from zh2hv.cli.arguments import UsageError
from zh2hv.errors import InputError

SUBCOMMANDS = ("batch", "check", "explain", "prompts", "render", "serve", "transcode")

_BAD_INPUT = 1
_BAD_USAGE = 2
_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    console.set_up()
    # Our matrices are small: more threads only burn CPU, and would make the samples depend on their number.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        return _run(list(sys.argv[1:] if arguments is None else arguments))
    except (UsageError, InputError) as error:
        console.tell(str(error))
        return _BAD_USAGE if isinstance(error, UsageError) else _BAD_INPUT
    except SystemExit as stop:  # After --help, --version or SIGTERM.
        return int(stop.code or 0)
    except BrokenPipeError:
        return 0
    except KeyboardInterrupt:
        return _INTERRUPTED
    finally:
        console.finish()


def _run(arguments: list[str]) -> int:
    name = _first_word(arguments)
    if name in SUBCOMMANDS:
        arguments.remove(name)
    else:
        name = "convert"
    command = import_module(f"{__name__}.{name}")
    status: int = command.run(command.build_parser().parse(arguments))
    return status


def _first_word(arguments: list[str]) -> str:
    """Return the first argument before any "--" that is no option, if it could name a subcommand."""
    before_dashes = arguments[: arguments.index("--")] if "--" in arguments else arguments
    if not set(before_dashes) & set(SUBCOMMANDS):
        return ""
    if arguments[0] in SUBCOMMANDS:
        return arguments[0]
    from zh2hv.cli import convert

    _, words = convert.build_parser().parse_known_args(before_dashes)
    return words[0] if words else ""
