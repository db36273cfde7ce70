"""Mandarin text to Yamaha HV#C scripts and speech.

>>> import zh2hv
>>> zh2hv.convert("你好").script
'HV#Cni2hao3.'
"""

from importlib import import_module
from typing import TYPE_CHECKING

from zh2hv.errors import InputError
from zh2hv.version import __version__

if TYPE_CHECKING:
    from zh2hv.frontend import Frontend, convert
    from zh2hv.scripts import transcode
    from zh2hv.speech import Audio, render
    from zh2hv.ssml_export import to_ssml
    from zh2hv.streaming import Stream
    from zh2hv.synth.core import Core
    from zh2hv.utterance import Syllable, Utterance, Word

__all__ = [
    "Audio",
    "Core",
    "Frontend",
    "InputError",
    "Stream",
    "Syllable",
    "Utterance",
    "Word",
    "__version__",
    "convert",
    "render",
    "to_ssml",
    "transcode",
]

# Imported on first use, so that a command pays only for the parts that it needs.
_HOMES = {
    "Frontend": "frontend",
    "convert": "frontend",
    "Audio": "speech",
    "render": "speech",
    "Core": "synth.core",
    "to_ssml": "ssml_export",
    "Stream": "streaming",
    "transcode": "scripts",
    "Syllable": "utterance",
    "Utterance": "utterance",
    "Word": "utterance",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'zh2hv' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"zh2hv.{_HOMES[name]}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return __all__
