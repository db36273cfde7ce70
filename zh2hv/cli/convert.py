"""zh2hv TEXT: the main job."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING

from zh2hv import __version__
from zh2hv.audio.formats import names_audio
from zh2hv.cli import console, sound, text_input
from zh2hv.cli.arguments import Parser, UsageError
from zh2hv.files import STANDARD_OUTPUT

if TYPE_CHECKING:  # --help and a usage error need not wait for the pipeline.
    from zh2hv import Frontend, Utterance

_USAGE = """zh2hv [OPTIONS] [TEXT...]
       zh2hv explain TEXT...    show how a text is read, and why
       zh2hv render FILE|-      speak an HV#C script
       zh2hv check FILE|-       check an HV#C script"""
_DESCRIPTION = """Turn Mandarin text into a Yamaha HV#C script, or into speech.
With no TEXT, read standard input. After --, everything is text."""
_EXAMPLES = """examples:
  zh2hv "今天是2009年12月7日"
  zh2hv --voice K1 -o hello.wav 你好
  zh2hv --format pinyin 你好
  zh2hv --voice K1 --speed 60 -i story.txt -o story.hv
  zh2hv --lines --format json < messages.txt
  zh2hv explain "3/5的同学"

exit status: 0 done, 1 bad input, 2 bad usage"""


def _as_json(utterance: Utterance) -> str:
    import json

    line = json.dumps(utterance.to_dict(), ensure_ascii=False)
    return console.LINE_SEPARATOR.sub(lambda match: f"\\u{ord(match[0]):04x}", line)


_FORMATS: dict[str, Callable[[Utterance], str]] = {
    "hv": lambda utterance: utterance.script,
    "pinyin": lambda utterance: utterance.pinyin,
    "text": lambda utterance: utterance.normalized,
    "json": _as_json,
}


def build_parser() -> Parser:
    parser = Parser("zh2hv", _USAGE, _DESCRIPTION, _EXAMPLES)
    text_input.add_options(parser)
    add = parser.add_argument
    add("--lines", action="store_true", help="answer each line of input with one line of output")
    add("-o", "--output", metavar="FILE", help="write to FILE: audio for .wav, .flac, .ogg, .mp3 and -")
    add("--format", choices=_FORMATS, help="a script (default), pinyin, normalized text or JSON")
    add("--version", action="version", version=f"zh2hv {__version__}", help="show the version and exit")
    sound.add_options(parser)
    return parser


def run(options: Namespace) -> int:
    audio_path, text_path = _destinations(options)
    sound.check_options(options, audio_path)
    extra_voice = sound.extra_voice(options)
    if extra_voice and text_path is not None:
        raise UsageError(f"--voice {options.voice} applies to sound alone; text takes K0 to K15")
    frontend = text_input.build_frontend(options, voice=None if extra_voice else options.voice)
    read = _read_each_line if options.lines else _read_whole
    utterances = read(frontend, text_input.read_lines(options))
    if not sound.is_wanted(options, audio_path):
        console.write_lines((_show(utterance, options) for utterance in utterances), text_path or "-")
        return 0
    scripts, answers = [], []
    for utterance in utterances:
        scripts.append(utterance.script)
        if text_path is not None:
            answers.append(_show(utterance, options))
    text = [] if text_path is None else [(text_path, partial(console.put_lines, answers))]
    script = "\n".join(scripts or [frontend.convert("").script]) + "\n"
    sound.deliver(script, extra_voice, options, audio_path, text)
    return 0


def _destinations(options: Namespace) -> tuple[str | None, str | None]:
    """Return where the audio goes and where the text goes, with None for nowhere."""
    path = options.output
    if path is None:
        if options.format and options.timings in STANDARD_OUTPUT:
            raise UsageError("--format and --timings - both need standard output; give one of them a file")
        is_quiet = sound.is_heard(options, None) or options.timings in STANDARD_OUTPUT
        return None, None if is_quiet and not options.format else "-"
    if not path:
        raise UsageError("-o needs the name of a file")
    if not names_audio(path):
        return (path, None) if path == "-" and not options.format else (None, path)
    if options.format:
        raise UsageError(f"--format applies to text, and {path} is audio")
    return path, None


def _show(utterance: Utterance, options: Namespace) -> str:
    answer = _FORMATS[options.format or "hv"](utterance)
    return console.LINE_SEPARATOR.sub(" ", answer) if options.lines else answer


def _read_whole(frontend: Frontend, lines: Iterator[str]) -> Iterator[Utterance]:
    utterance = frontend.convert("\n".join(lines))
    for warning in utterance.warnings:
        console.tell(f"warning: {warning}")
    yield utterance


def _read_each_line(frontend: Frontend, lines: Iterator[str]) -> Iterator[Utterance]:
    for number, line in enumerate(lines, 1):
        utterance = frontend.convert(line)
        for warning in utterance.warnings:
            console.tell(f"warning: line {number}, {warning}")
        yield utterance
