"""The audio formats, by extension, and the rates that each allows."""

import os
from collections.abc import Sequence
from typing import NamedTuple

from zh2hv.errors import InputError

LOWEST_RATE, HIGHEST_RATE = 8000, 192000
_ANY_RATE = range(LOWEST_RATE, HIGHEST_RATE + 1)
_MPEG_RATES = (8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000)
_FLAC_FINEST_RATE = 65535  # Above this, a frame's header counts in tens.


class Format(NamedTuple):
    """An audio format, in libsndfile's terms."""

    container: str
    encoding: str
    rates: Sequence[int] = _ANY_RATE


WAV = Format("WAV", "PCM_16")
FORMATS = {
    ".wav": WAV,
    ".flac": Format("FLAC", "PCM_16"),
    ".ogg": Format("OGG", "VORBIS"),
    ".mp3": Format("MP3", "MPEG_LAYER_III", _MPEG_RATES),
}
# Whoever names one of these wants sound, and must not get a text file.
_OTHER_AUDIO = (
    "3gp aac ac3 aif aifc aiff alaw amr ape au caf g722 g729 gsm m4a m4b m4r mid midi mka mmf mp2 mp4 oga "
    "opus pcm raw silk sln sln16 snd spx ulaw vox w64 wav16 wave weba webm wma wv"
)


def extension(path: str) -> str:
    """Return the end of a file's name from its last dot, in lower case."""
    _, dot, end = path.replace(os.sep, "/").rpartition("/")[2].rpartition(".")
    return (dot + end).lower() if dot else ""


def names_audio(path: str) -> bool:
    """Tell whether a file's name asks for audio, even of a format that we cannot write."""
    return extension(path) in FORMATS or extension(path)[1:] in _OTHER_AUDIO.split()


def format_of(path: str) -> Format:
    """Return the format that a file's name asks for. Standard output and devices take WAV."""
    if extension(path) in FORMATS:
        return FORMATS[extension(path)]
    if path == "-" or (path.startswith("/dev/") and not extension(path)):
        return WAV
    raise InputError(f"cannot write {path}: an audio file must end in one of {', '.join(FORMATS)}")


def check_rate(rate: int, audio_format: Format = WAV) -> None:
    if type(rate) is not int or rate not in _ANY_RATE:
        raise InputError(f"rate must be a whole number from {LOWEST_RATE} to {HIGHEST_RATE}, not {rate!r}")
    if rate not in audio_format.rates:
        allowed = ", ".join(map(str, audio_format.rates))
        raise InputError(f"{audio_format.container} has no rate of {rate}; it allows {allowed}")
    if audio_format.container == "FLAC" and rate > _FLAC_FINEST_RATE and rate % 10:
        raise InputError(f"FLAC has no rate of {rate}; above {_FLAC_FINEST_RATE} it allows multiples of 10")
