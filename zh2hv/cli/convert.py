"""zh2hv TEXT: the main job."""

from argparse import Namespace
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import chain

from zh2hv import __version__, limits
from zh2hv.answers import Answer, Answerer
from zh2hv.audio.formats import names_audio
from zh2hv.cli import console, job_count, sound, text_input, text_output
from zh2hv.cli.arguments import Parser, UsageError
from zh2hv.files import STANDARD_OUTPUT

_USAGE = """zh2hv [OPTIONS] [TEXT...]
       zh2hv explain TEXT...            show how a text is read, and why
       zh2hv render FILE|-              speak a script
       zh2hv check FILE|-               check a script
       zh2hv prompts LIST -o DIR        make phone prompts from a list
       zh2hv batch INPUT... -o DIR      read many or large files
       zh2hv serve                      serve speech and a page over HTTP
       zh2hv transcode --to J|G FILE|-  convert a Japanese script"""
_DESCRIPTION = """Turn Mandarin text into a Yamaha HV#C script, or into speech.
With no TEXT, read standard input. After --, everything is text."""
_EXAMPLES = """examples:
  zh2hv "今天是2009年12月7日"
  zh2hv --voice K1 -o hello.wav 你好
  zh2hv --format pinyin 你好
  zh2hv --voice K1 --speed 60 -i story.txt -o story.hv
  zh2hv --lines --format json < messages.txt
  zh2hv --profile chat --field message -i chat.jsonl
  zh2hv explain "3/5的同学"

exit status: 0 done, 1 bad input, 2 bad usage"""


def build_parser() -> Parser:
    parser = Parser("zh2hv", _USAGE, _DESCRIPTION, _EXAMPLES)
    text_input.add_options(parser)
    add = parser.add_argument
    add("--lines", action="store_true", help="answer each line of input with one line of output")
    add("--stream", action="store_true", help="answer each clause as soon as it has arrived")
    job_count.add_option(parser)
    add(
        "-o",
        "--output",
        metavar="FILE",
        help="write to FILE, as audio if it is .wav, .mp3, ...; - is WAV on standard output",
    )
    text_output.add_options(parser)
    add("--version", action="version", version=f"zh2hv {__version__}", help="show the version and exit")
    sound.add_options(parser)
    return parser


def run(options: Namespace) -> int:
    audio_path, text_path = _destinations(options)
    sound.check_options(options, audio_path)
    extra_voice = sound.extra_voice(options)
    if extra_voice and text_path is not None:
        raise UsageError(f"--voice {options.voice} applies to sound alone; text takes K0 to K15")
    if options.stream and (options.lines or options.field is not None):
        raise UsageError("--stream cuts the text itself, so it takes neither --lines nor --field")
    if options.jobs is not None and not (options.lines or options.field is not None):
        raise UsageError("--jobs shares out lines, so it needs --lines or --field")
    values = text_input.template_values(options)
    if options.stream and values:
        raise UsageError("--set needs the whole text, so it does not go with --stream")
    frontend = text_input.build_frontend(options, voice=None if extra_voice else options.voice)
    report = text_output.Report()
    answerer = replace(text_output.build_answerer(frontend, options), values=values)
    with closing(_answers(answerer, options)) as answers:
        _deliver(report.told(answers), options, audio_path, text_path)
    return report.exit_status


def _deliver(
    answers: Iterable[Answer], options: Namespace, audio_path: str | None, text_path: str | None
) -> None:
    if not sound.is_wanted(options, audio_path):
        console.write_lines(_outputs(answers), text_path or "-")
    elif options.stream and options.output is None and options.timings is None:
        for answer in answers:  # Someone is listening.
            _speak([answer], options, audio_path, text_path)
    else:
        _speak(answers, options, audio_path, text_path)


def _answers(answerer: Answerer, options: Namespace) -> Generator[Answer, None, None]:
    if options.stream:
        stream = answerer.frontend.stream()
        for piece in text_input.read_pieces(options):
            yield from map(answerer.whole, stream.feed(piece))
        yield from map(answerer.whole, stream.close())
    elif options.jobs not in (None, 1):
        from zh2hv.jobs import answer_lines

        yield from answer_lines(answerer, chain.from_iterable(text_input.read_runs(options)), options.jobs)
    elif options.lines or options.field is not None:
        yield from answerer.runs(text_input.read_runs(options))
    else:
        text = text_input.read_unit(options)
        yield answerer.whole(answerer.frontend.convert(text, answerer.values))


def _outputs(answers: Iterable[Answer]) -> Iterator[str]:
    return (answer.output for answer in answers if answer.output is not None)


def _speak(
    answers: Iterable[Answer], options: Namespace, audio_path: str | None, text_path: str | None
) -> None:
    answers = list(_bounded(answers))
    text = [] if text_path is None else [(text_path, partial(console.put_lines, _outputs(answers)))]
    script = "".join(f"{answer.script}\n" for answer in answers if answer.script) or "HV#C\n"
    sound.deliver(script, sound.extra_voice(options), options, audio_path, text)


def _bounded(answers: Iterable[Answer]) -> Iterator[Answer]:
    """Sound is made once the input has ended, so an endless one must be refused."""
    length = 0
    for answer in answers:
        length += len(answer.script or "") + 1
        limits.check_script(length)
        yield answer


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
