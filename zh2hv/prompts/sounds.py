"""The content of a prompt's files, and what decides it."""

import json
import os
import wave
from collections.abc import Collection
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

import zh2hv
from zh2hv.audio.telephone import PHONE_MARGIN, PHONE_RATE, check_level
from zh2hv.cores import check_core, load_core
from zh2hv.errors import InputError, OptionError
from zh2hv.prompts.reading import Prompt
from zh2hv.prompts.targets import SCRIPT

_MASTER_RATE = 16000  # The highest of any format, so that one synthesis serves them all.
_PIECE_MARGIN = 0.01  # Seconds. The pieces of a number must run together.


@dataclass(frozen=True)
class Studio:
    core: str
    model_dir: str | None
    level: float

    def __post_init__(self) -> None:
        check_core(self.core)
        try:
            check_level(self.level)
        except InputError as error:
            raise OptionError(str(error)) from error

    def recipe(self, prompt: Prompt) -> str:
        """Return a digest that changes whenever the prompt's files could."""
        model = self.model_dir and os.path.realpath(self.model_dir)
        parts = [prompt.script, _margin(prompt), self.core, model, float(self.level), zh2hv.__version__]
        return sha256(json.dumps(parts).encode()).hexdigest()

    def record(self, prompt: Prompt, forms: Collection[str]) -> dict[str, bytes]:
        """Return the content of some of a prompt's files, by format."""
        contents = {SCRIPT: f"{prompt.script}\n".encode()} if SCRIPT in forms else {}
        if audio_forms := [form for form in forms if form != SCRIPT]:
            core = load_core(self.core, self.model_dir)
            audio = zh2hv.render(
                prompt.script, rate=_MASTER_RATE, core=core, level=self.level, margin=_margin(prompt)
            )
            for form in audio_forms:
                contents[form] = _as_wav(audio.to_bytes("sln")) if form == "wav" else audio.to_bytes(form)
        return contents


def seconds_of(wav: Path) -> float:
    with wave.open(str(wav)) as file:
        return int(file.getnframes()) / PHONE_RATE


def _margin(prompt: Prompt) -> float:
    return _PIECE_MARGIN if prompt.is_piece else PHONE_MARGIN


def _as_wav(samples: bytes) -> bytes:
    from zh2hv.audio.encode import wav_header  # It brings NumPy, which a run with nothing to make is spared.

    return wav_header(len(samples) // 2, PHONE_RATE) + samples
