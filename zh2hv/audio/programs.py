"""Other programs: this system's sound players, and someone's own HV player. None runs through a shell."""

import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO

from zh2hv.audio.formats import extension
from zh2hv.errors import InputError
from zh2hv.files import open_output

FILE_PLACEHOLDER = "{file}"

_PLAYERS = (
    ("afplay",),
    ("pw-play",),
    ("paplay",),
    ("aplay", "-q"),
    ("play", "-q"),
    ("ffplay", "-nodisp", "-autoexit", "-loglevel", "error"),
    ("mpv", "--no-video", "--really-quiet"),
)
_WINDOWS_PLAYER = (
    sys.executable,
    "-c",
    "import sys, winsound as w; w.PlaySound(sys.argv[1], w.SND_FILENAME)",
)


def find_players() -> list[Sequence[str]]:
    """Return the commands that may play a WAV file here, the likeliest first."""
    if sys.platform == "win32":
        return [_WINDOWS_PLAYER]
    if players := [player for player in _PLAYERS if shutil.which(player[0])]:
        return list(players)
    names = ", ".join(player[0] for player in _PLAYERS)
    raise InputError(f"found no sound player; install one of {names}, or write a file with -o")


def play(write_wav: Callable[[BinaryIO], object], players: list[Sequence[str]]) -> None:
    """Play through the first player that works: one may be installed without its sound server."""
    with _scratch_file(".wav") as path:
        with open_output(str(path)) as file:
            write_wav(file)
        failures = []
        for player in players:
            try:
                _run([*player, str(path)], b"", subprocess.DEVNULL)
            except InputError as error:
                failures.append(str(error))
            else:
                return
    raise InputError(f"cannot play: {'; '.join(failures)}")


def hand_over(script: bytes, command: Sequence[str]) -> None:
    """Give a script to an HV player that makes the sound itself."""
    _run(command, script, None)


def record(script: bytes, command: Sequence[str], name: str, file: BinaryIO) -> None:
    """Give a script to an HV player, and copy its audio to `file`, which has that name."""
    with _scratch_file(extension(name) or ".wav") as path:
        if any(FILE_PLACEHOLDER in word for word in command):
            _run([word.replace(FILE_PLACEHOLDER, str(path)) for word in command], script, subprocess.DEVNULL)
            place = FILE_PLACEHOLDER
        else:
            with path.open("wb") as output:
                _run(command, script, output)
            place = "its standard output"
        if not path.is_file() or not path.stat().st_size:
            raise InputError(f"{command[0]} wrote no audio to {place}")
        with path.open("rb") as audio:
            shutil.copyfileobj(audio, file)


@contextmanager
def _scratch_file(suffix: str) -> Iterator[Path]:
    with TemporaryDirectory(prefix="zh2hv-") as folder:
        yield Path(folder, f"speech{suffix}")


def _run(command: Sequence[str], data: bytes, output: BinaryIO | int | None) -> None:
    try:
        done = subprocess.run(command, input=data, stdout=output, stderr=subprocess.PIPE, check=False)
    except OSError as error:
        raise InputError(f"cannot run {command[0]}: {error.strerror or error}") from error
    if status := done.returncode:
        how = f"failed with status {status}" if status > 0 else f"was stopped by signal {-status}"
        last_words = done.stderr.decode(errors="replace").strip().splitlines()[-1:]
        raise InputError(": ".join([f"{command[0]} {how}", *last_words]))
