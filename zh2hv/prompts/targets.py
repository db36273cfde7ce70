"""Where each switch wants a prompt's files."""

from collections.abc import Iterable

from zh2hv.audio.formats import FORMATS
from zh2hv.audio.telephone import PHONE_RATE
from zh2hv.errors import OptionError

TARGETS = ("asterisk", "freeswitch")
PHONE_FORMATS = ("wav", "wav16", "sln", "sln16", "ulaw", "alaw")
SCRIPT = "hv"


class Layout:
    def __init__(self, target: str, formats: str | Iterable[str]) -> None:
        if target not in TARGETS:
            raise OptionError(f"target must be {' or '.join(TARGETS)}, not {target!r}")
        listed = formats if isinstance(formats, str) else ",".join(formats)
        asked = [name.lower().removeprefix(".") for name in listed.replace(",", " ").split()]
        for name in asked:
            if name not in PHONE_FORMATS:
                raise OptionError(f"formats must be among {', '.join(PHONE_FORMATS)}, not {name!r}")
        self.target = target
        self._formats = [name for name in PHONE_FORMATS if name == "wav" or name in asked]

    def paths(self, name: str) -> dict[str, str]:
        """Return the path of each audio format, and of the script."""
        return {**{form: self._audio_path(name, form) for form in self._formats}, SCRIPT: f"{name}.{SCRIPT}"}

    def _audio_path(self, name: str, form: str) -> str:
        if self.target == "asterisk":
            return f"{name}.{form}"
        group, slash, leaf = name.rpartition("/")
        rate = FORMATS[f".{form}"].fixed_rate or PHONE_RATE
        return f"{group}{slash}{rate}/{leaf}.{'wav' if form == 'wav16' else form}"
