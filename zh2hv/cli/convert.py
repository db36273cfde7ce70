"""zh2hv TEXT: the main job."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from zh2hv import __version__
from zh2hv.cli import console, text_input
from zh2hv.cli.arguments import Parser, UsageError

if TYPE_CHECKING:  # --help and a usage error need not wait for the pipeline.
    from zh2hv import Frontend, Utterance

_USAGE = """zh2hv [OPTIONS] [TEXT...]
       zh2hv explain TEXT...    show how a text is read, and why
       zh2hv check FILE|-       check an HV#C script"""
_DESCRIPTION = """Turn Mandarin text into a Yamaha HV#C script.
With no TEXT, read standard input. After --, everything is text."""
_EXAMPLES = """examples:
  zh2hv "今天是2009年12月7日"
  zh2hv --format pinyin 你好
  zh2hv --voice K1 --speed 60 -i story.txt -o story.hv
  zh2hv --lines --format json < messages.txt
  zh2hv explain "3/5的同学"

exit status: 0 done, 1 bad input, 2 bad usage"""

_AUDIO_SUFFIXES = (".wav", ".flac", ".ogg", ".mp3")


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
    add("-o", "--output", metavar="FILE", default="-", help="write to FILE, whole or not at all")
    add(
        "--format", choices=_FORMATS, default="hv", help="a script (default), pinyin, normalized text or JSON"
    )
    add("--voice", metavar="K0..K15", help="the voice: K0 is a man, K1 a woman")
    add("--speed", metavar="0..99", type=int, help="higher is faster; 50 is normal")
    add("--volume", metavar="1..5", type=int, help="higher is louder; 4 is normal")
    add("--version", action="version", version=f"zh2hv {__version__}", help="show the version and exit")
    return parser


def run(options: Namespace) -> int:
    if options.output.lower().endswith(_AUDIO_SUFFIXES):
        raise UsageError(f"cannot write {options.output}: this version writes scripts and text, not audio")
    frontend = text_input.build_frontend(options)
    answer = _answer_each_line if options.lines else _answer_whole
    answers = answer(frontend, text_input.read_lines(options), _FORMATS[options.format])
    console.write_lines(answers, options.output)
    return 0


def _answer_whole(
    frontend: Frontend, lines: Iterator[str], show: Callable[[Utterance], str]
) -> Iterator[str]:
    utterance = frontend.convert("\n".join(lines))
    for warning in utterance.warnings:
        console.tell(f"warning: {warning}")
    yield show(utterance)


def _answer_each_line(
    frontend: Frontend, lines: Iterator[str], show: Callable[[Utterance], str]
) -> Iterator[str]:
    for number, line in enumerate(lines, 1):
        utterance = frontend.convert(line)
        for warning in utterance.warnings:
            console.tell(f"warning: line {number}, {warning}")
        yield console.LINE_SEPARATOR.sub(" ", show(utterance))
