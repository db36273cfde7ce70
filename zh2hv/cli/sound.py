"""What the subcommands that make sound share: its options, and where it goes."""

from __future__ import annotations

import os
import re
import shlex
import sys
from argparse import Namespace
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from zh2hv import files, limits
from zh2hv.audio import formats, telephone
from zh2hv.cli import console
from zh2hv.cli.arguments import Parser, UsageError
from zh2hv.cores import CORES, DEFAULT_CORE, load_core
from zh2hv.errors import InputError

if TYPE_CHECKING:
    from zh2hv.hvscript.elements import Element
    from zh2hv.rendering import Rendering
    from zh2hv.synth.core import Core

_OUR_CORES_ONLY = ("rate", "level", "core", "voices", "timings", "play")


def add_options(parser: Parser) -> None:
    add = parser.add_argument_group("sound").add_argument
    add("--voice", metavar="K0..K15", help="the voice: K0 is a man, K1 a woman; X0..X15 with --voices")
    add("--speed", metavar="0..99", type=int, help="higher is faster; 50 is normal")
    add("--volume", metavar="1..5", type=int, help="higher is louder; 4 is normal")
    add("--play", action="store_const", const=True, help="play the sound")
    add("--rate", metavar="HZ", type=int, help="samples a second (default: 24000; 8000 for a phone's WAV)")
    add("--level", metavar="DB", type=float, help="bring speech to so many dBFS (the phone profile: -22)")
    add("--timings", metavar="FILE", help="write when each syllable comes, to .srt or .json")
    add("--voices", metavar="FILE", help="read the voices X0..X15 from FILE")
    add_core_options(add)
    add("--core-command", metavar="CMD", help="give the script to your own HV player, on its standard input")


def add_core_options(add: Callable[..., object]) -> None:
    add("--core", choices=CORES, help=f"what makes the sound (default: {DEFAULT_CORE})")
    add("--model-dir", metavar="DIR", help="a local copy of the neural core's model")


def check_core_options(options: Namespace) -> None:
    if options.model_dir is not None and options.core != "neural":
        raise UsageError("--model-dir applies to --core neural")


def chosen_core(options: Namespace) -> Core:
    return load_core(options.core or DEFAULT_CORE, options.model_dir)


def is_heard(options: Namespace, audio_path: str | None) -> bool:
    return audio_path is not None or options.play or options.core_command is not None


def is_wanted(options: Namespace, audio_path: str | None) -> bool:
    return is_heard(options, audio_path) or options.timings is not None


def extra_voice(options: Namespace) -> str:
    """Return --voice as a control if it is one of X0 to X15, and otherwise nothing."""
    name = (options.voice or "").upper()
    return name if re.fullmatch(r"X([0-9]|1[0-5])", name) else ""


def check_options(options: Namespace, audio_path: str | None) -> None:
    """Refuse what cannot apply or cannot be written, before any input is read."""
    check_core_options(options)
    if options.core_command is not None:
        _refuse(options, _OUR_CORES_ONLY, "does not apply with --core-command, which makes the sound")
        _command(options, audio_path)
    elif extra_voice(options) and options.voices is None:
        raise UsageError(f"--voice {options.voice} needs --voices FILE to define it")
    if not is_wanted(options, audio_path):
        _refuse(options, _OUR_CORES_ONLY, "applies to sound: add -o FILE.wav or --play")
    elif not is_heard(options, audio_path):
        _refuse(options, ["rate", "level"], "applies to sound: add -o FILE.wav or --play")
    if audio_path in files.STANDARD_OUTPUT and sys.stdout is not None and sys.stdout.isatty():
        raise UsageError("will not write audio to a terminal: redirect it, or use -o FILE.wav or --play")
    try:
        telephone.check_level(options.level)
        _check_files(options, audio_path)
    except InputError as error:
        raise UsageError(str(error)) from error


def _refuse(options: Namespace, names: Sequence[str], reason: str) -> None:
    for name in names:
        if getattr(options, name) is not None:
            raise UsageError(f"--{name} {reason}")


def _check_files(options: Namespace, audio_path: str | None) -> None:
    is_theirs = options.core_command is not None  # Another player may write any format.
    audio_format = formats.WAV if audio_path is None or is_theirs else formats.format_of(audio_path)
    if _is_for_phone(options) and not is_theirs and (audio_path or "").endswith(".WAV"):
        raise UsageError(f"cannot write {audio_path}: Asterisk takes upper-case .WAV for GSM; use .wav")
    if options.rate is not None:
        formats.check_rate(options.rate, audio_format)
    if options.timings is not None:
        from zh2hv.audio.timings import formatter_for

        formatter_for(options.timings)
        if options.output is not None and _place(options.output) == _place(options.timings):
            raise UsageError(f"-o and --timings both name {options.timings}")


def _is_for_phone(options: Namespace) -> bool:
    return getattr(options, "profile", None) == "phone"  # A script has no profile.


def _place(path: str) -> str:
    return "-" if path in files.STANDARD_OUTPUT else os.path.realpath(path)


def _command(options: Namespace, audio_path: str | None) -> list[str]:
    from zh2hv.audio.programs import FILE_PLACEHOLDER

    line = options.core_command
    try:  # On Windows a backslash belongs to a path.
        words = shlex.split(line.replace("\\", "\\\\") if os.name == "nt" else line)
    except ValueError as error:
        raise UsageError(f"cannot read --core-command: {str(error).lower()}") from error
    if not words:
        raise UsageError("--core-command is empty")
    if FILE_PLACEHOLDER in line and audio_path is None:
        raise UsageError(f"{FILE_PLACEHOLDER} in --core-command needs -o FILE")
    return words


def deliver(
    script: str, opening: str, options: Namespace, audio_path: str | None, others: Sequence[files.Output] = ()
) -> None:
    """Make all that the options ask of a script, opened with some controls. Write `others` along with it."""
    with console.unwinding_on_sigterm():
        if options.core_command is None:
            _synthesize(script, opening, options, audio_path, others)
        else:
            _hand_over(script, opening, _command(options, audio_path), audio_path, others)


def _synthesize(
    script: str, opening: str, options: Namespace, audio_path: str | None, others: Sequence[files.Output]
) -> None:
    from zh2hv.audio import programs, timings

    players = programs.find_players() if options.play else []
    rendering = _rendering(script, opening, options, audio_path)
    outputs: list[files.Output] = []
    if options.timings is not None:
        text = timings.formatter_for(options.timings)(rendering.timings)
        outputs.append((options.timings, lambda file: file.write(text.encode())))
    if audio_path is not None:
        outputs.append((audio_path, partial(rendering.write, formats.format_of(audio_path))))
    files.write_together([*outputs, *others])
    if players:
        programs.play(partial(rendering.write, formats.WAV), players)


def _rendering(script: str, opening: str, options: Namespace, audio_path: str | None) -> Rendering:
    from zh2hv.rendering import Rendering, allowed_seconds, playable_elements
    from zh2hv.synth.voice_file import read_voices

    voices = {} if options.voices is None else read_voices(options.voices)
    if (name := extra_voice(options)) and int(name[1:]) not in voices:
        raise InputError(f"{options.voices} does not define {name}")
    seconds = allowed_seconds(script, opening)
    audio_format = formats.WAV if audio_path is None else formats.format_of(audio_path)
    rate, level, margin = options.rate or audio_format.fixed_rate, options.level, None
    if _is_for_phone(options):
        rate = rate or (telephone.PHONE_RATE if audio_format == formats.WAV else None)
        level = telephone.PHONE_LEVEL if level is None else level
        margin = telephone.PHONE_MARGIN
    is_reused = bool(options.play) and audio_path is not None
    core = chosen_core(options)
    if audio_format.container == "WAV" and is_heard(options, audio_path):
        limits.check_wav(seconds, rate or core.rate)
    elements = _opened(playable_elements(script, voices), opening)
    return Rendering(elements, voices, core, rate, level=level, margin=margin, is_reused=is_reused)


def _hand_over(
    script: str, opening: str, command: list[str], audio_path: str | None, others: Sequence[files.Output]
) -> None:
    from zh2hv.audio import programs
    from zh2hv.hvscript.script import parse
    from zh2hv.hvscript.transcoding import for_player

    limits.check_script(len(script))
    data = for_player(_opened(parse(script), opening))
    if audio_path is None:
        programs.hand_over(data, command)
        files.write_together(others)
    else:
        files.write_together([(audio_path, partial(programs.record, data, command, audio_path)), *others])


def _opened(elements: list[Element], controls: str) -> list[Element]:
    """Put controls after each header. This follows the check, so that faults keep their columns."""
    from zh2hv.hvscript.elements import Kind
    from zh2hv.hvscript.scanner import scan

    opened = []
    for element in elements:
        opened.append(element)
        if element.kind is Kind.HEADER:
            opened += scan(controls)
    return opened
