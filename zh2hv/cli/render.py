"""zh2hv render: a script to sound."""

from argparse import Namespace

from zh2hv import files
from zh2hv.cli import console, sound
from zh2hv.cli.arguments import Parser, UsageError
from zh2hv.cli.check import first_fault
from zh2hv.errors import InputError
from zh2hv.hvscript.elements import ScriptError
from zh2hv.settings import Settings, voice_number

_DESCRIPTION = """Speak an HV#C, HV#G or HV#J script.
--voice, --speed and --volume hold until the script sets its own."""
_EXAMPLES = """examples:
  zh2hv render greeting.hv -o greeting.wav
  zh2hv render greeting.hv --voice K1 --play
  echo 'HV#Cni2hao3.' | zh2hv render - -o hello.mp3 --timings hello.srt"""


def build_parser() -> Parser:
    parser = Parser("zh2hv render", "zh2hv render [OPTIONS] FILE|-", _DESCRIPTION, _EXAMPLES)
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help="write .wav, .mp3, .opus, .alaw, ...; - is WAV on standard output",
    )
    parser.add_encoding()
    sound.add_options(parser)
    return parser


def run(options: Namespace) -> int:
    if len(options.words) != 1:
        raise UsageError("render needs one FILE, or - for standard input")
    if not sound.is_wanted(options, options.output):
        raise UsageError("render needs -o FILE, --play, --timings FILE or --core-command CMD")
    sound.check_options(options, options.output)
    opening = _opening(options)
    path = options.words[0]
    console.prompt_if_terminal(path)
    script = files.read_text(path, options.encoding, is_script=True)
    try:
        sound.deliver(script, opening, options, options.output)
    except ScriptError as error:
        raise InputError(first_fault(path, error.faults)) from error
    return 0


def _opening(options: Namespace) -> str:
    extra = sound.extra_voice(options)
    try:
        return (
            extra
            + Settings(
                voice=voice_number(None if extra else options.voice),
                speed=options.speed,
                volume=options.volume,
            ).controls
        )
    except ValueError as error:
        raise UsageError(str(error)) from error
