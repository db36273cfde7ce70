"""zh2hv prompts: a list of names and texts to a switch's sound files."""

from argparse import Namespace

from zh2hv.audio.telephone import PHONE_LEVEL
from zh2hv.cli import console, sound, text_input
from zh2hv.cli.arguments import Parser, UsageError
from zh2hv.errors import OptionError
from zh2hv.prompts import PromptsError, Report, make_prompts
from zh2hv.prompts.targets import PHONE_FORMATS, TARGETS

_USAGE = """zh2hv prompts [OPTIONS] LIST -o DIR
       zh2hv prompts [OPTIONS] --system-sounds -o DIR"""
_DESCRIPTION = """Make telephone prompts from LIST: CSV, TSV or xlsx with the columns name and text,
or Asterisk's "name: text" lines. Proof them in DIR/index.html.
The profile is phone by default. A second run remakes only what has changed."""
_EXAMPLES = """examples:
  zh2hv prompts menu.xlsx -o sounds/zh --formats ulaw,alaw
  zh2hv prompts menu.csv -o sounds/zh/cn/zh2hv --target freeswitch --voice K1
  zh2hv prompts --system-sounds -o sounds/zh"""

# The options that `make_prompts` takes under the same name.
_PASSED_ON = (
    "target formats system_sounds force encoding sheet core model_dir level "
    "profile markup lexicon emoji strict voice speed volume"
)


def build_parser() -> Parser:
    parser = Parser("zh2hv prompts", _USAGE, _DESCRIPTION, _EXAMPLES)
    add = parser.add_argument
    add("-o", "--output", metavar="DIR", help="the folder to write to")
    add("--target", type=str.lower, choices=TARGETS, help="whose layout to write (default: asterisk)")
    add("--formats", metavar="A,B", action="append", help=f"besides WAV: {', '.join(PHONE_FORMATS[1:])}")
    add(
        "--system-sounds", action="store_true", help="make what the switch plays for numbers, dates and money"
    )
    add("--force", action="store_true", help="overwrite files that zh2hv did not make, or that you changed")
    add("--sheet", metavar="NAME", help="the workbook's sheet, by name or number")
    parser.add_encoding()
    text_input.add_reading_options(parser, profile="phone")
    add = parser.add_argument_group("sound").add_argument
    add("--voice", metavar="K0..K15", help="the voice of rows that name none: K0 is a man, K1 a woman")
    add("--speed", metavar="0..99", type=int, help="the speed of rows that give none; higher is faster")
    add("--volume", metavar="1..5", type=int, help="the scripts' volume; --level sets the audio's")
    add("--level", metavar="DB", type=float, help=f"bring speech to so many dBFS (default: {PHONE_LEVEL})")
    sound.add_core_options(add)
    return parser


def run(options: Namespace) -> int:
    if len(options.words) > 1 or not (options.words or options.system_sounds):
        raise UsageError("prompts needs one LIST, or --system-sounds")
    if not options.output or options.output == "-":
        raise UsageError("prompts needs -o DIR")
    sound.check_core_options(options)
    source = options.words[0] if options.words else None
    console.prompt_if_terminal(source or "")
    given = {name: value for name in _PASSED_ON.split() if (value := getattr(options, name)) is not None}
    values = text_input.template_values(options)
    try:
        with console.unwinding_on_sigterm():
            report = make_prompts(source, options.output, values=values, progress=True, **given)
    except OptionError as error:
        raise UsageError(str(error)) from error
    except PromptsError as error:
        for fault in error.faults:
            console.tell(fault)
        return 1
    _tell(report)
    return 0


def _tell(report: Report) -> None:
    for warning in report.warnings:
        console.tell(warning)
    if report.dropped:
        console.tell(f"no longer listed, but their files were kept: {', '.join(report.dropped)}")
    if report.outdated:
        console.tell(f"out of date; delete them, or ask for their format again: {', '.join(report.outdated)}")
    console.write_lines([f"{len(report.made)} made, {len(report.unchanged)} unchanged; see {report.page}"])
