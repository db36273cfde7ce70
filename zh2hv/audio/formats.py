"""The audio formats, by extension, and the rates that each allows."""

import os
from collections.abc import Sequence
from typing import NamedTuple

from zh2hv.errors import InputError

LOWEST_RATE, HIGHEST_RATE = 8000, 192000
_ANY_RATE = range(LOWEST_RATE, HIGHEST_RATE + 1)
_MPEG_RATES = (8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000)
_OPUS_RATES = (8000, 12000, 16000, 24000, 48000)
_FLAC_FINEST_RATE = 65535  # Above this, a frame's header counts in tens.


class Format(NamedTuple):
    """An audio format, in libsndfile's terms."""

    container: str
    encoding: str
    rates: Sequence[int] = _ANY_RATE

    @property
    def fixed_rate(self) -> int | None:
        """The rate, if the extension leaves no choice."""
        return self.rates[0] if len(self.rates) == 1 else None


WAV = Format("WAV", "PCM_16")
FORMATS = {
    ".wav": WAV,
    ".flac": Format("FLAC", "PCM_16"),
    ".ogg": Format("OGG", "VORBIS"),
    ".opus": Format("OGG", "OPUS", _OPUS_RATES),
    ".mp3": Format("MP3", "MPEG_LAYER_III", _MPEG_RATES),
    ".wav16": Format("WAV", "PCM_16", (16000,)),
    ".sln": Format("RAW", "PCM_16", (8000,)),
    ".sln16": Format("RAW", "PCM_16", (16000,)),
    ".ulaw": Format("RAW", "ULAW", (8000,)),
    ".alaw": Format("RAW", "ALAW", (8000,)),
}
_ALIASES = {".slin": ".sln", ".ul": ".ulaw", ".ulw": ".ulaw", ".mu": ".ulaw", ".al": ".alaw", ".alw": ".alaw"}
# With no header, a wrong guess would play as noise or at the wrong speed.
_AMBIGUOUS = {
    ".pcm": "mu-law to Asterisk and 16-bit samples elsewhere",
    ".raw": "8000 Hz to Asterisk and any rate elsewhere",
}
# Whoever names one of these wants sound, and must not get a text file.
_OTHER_AUDIO = (
    "3gp aac ac3 aif aifc aiff amr ape au caf g722 g729 gsm m4a m4b m4r mid midi mka mmf mp2 mp4 oga "
    "pcm raw silk sln12 sln24 sln32 sln44 sln48 sln96 sln192 snd spx vox w64 wav49 wave weba webm wma wv"
)


def extension(path: str) -> str:
    """Return the end of a file's name from its last dot, in lower case."""
    _, dot, end = path.replace(os.sep, "/").rpartition("/")[2].rpartition(".")
    return (dot + end).lower() if dot else ""


def names_audio(path: str) -> bool:
    """Tell whether a file's name asks for audio, even of a format that we cannot write."""
    end = extension(path)
    return end in FORMATS or end in _ALIASES or end[1:] in _OTHER_AUDIO.split()


def format_of(path: str) -> Format:
    """Return the format that a file's name asks for. Standard output and devices take WAV."""
    end = extension(path)
    if found := FORMATS.get(_ALIASES.get(end, end)):
        return found
    if end in _AMBIGUOUS:
        raise InputError(f"cannot write {path}: {end} means {_AMBIGUOUS[end]}; use .sln, .sln16 or .ulaw")
    if path == "-" or (path.startswith("/dev/") and not end):
        return WAV
    raise InputError(f"cannot write {path}: an audio file must end in one of {', '.join(FORMATS)}")


def check_rate(rate: int, audio_format: Format = WAV) -> None:
    if type(rate) is not int or rate not in _ANY_RATE:
        raise InputError(f"rate must be a whole number from {LOWEST_RATE} to {HIGHEST_RATE}, not {rate!r}")
    if audio_format.fixed_rate not in (None, rate):
        name = next(end for end, known in FORMATS.items() if known == audio_format)
        raise InputError(f"{name} is always {audio_format.fixed_rate} Hz, so the rate cannot be {rate}")
    if rate not in audio_format.rates:
        name = "Opus" if audio_format.encoding == "OPUS" else audio_format.container
        allowed = ", ".join(map(str, audio_format.rates))
        raise InputError(f"{name} has no rate of {rate}; it allows {allowed}")
    if audio_format.container == "FLAC" and rate > _FLAC_FINEST_RATE and rate % 10:
        raise InputError(f"FLAC has no rate of {rate}; above {_FLAC_FINEST_RATE} it allows multiples of 10")
