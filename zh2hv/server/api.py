"""The routes under /v1."""

from threading import Event
from typing import Any

from fastapi import APIRouter, Response

from zh2hv.server import limits, speaking, voices
from zh2hv.server.encoding import ENCODINGS
from zh2hv.server.reading import Reader
from zh2hv.server.replies import RefusalError, json_reply
from zh2hv.server.schemas import (
    Conversion,
    ConvertRequest,
    DetailedAudio,
    Listing,
    RenderRequest,
    SpeechRequest,
    VoiceObject,
)
from zh2hv.server.work import Flow, Job, Workers
from zh2hv.synth.core import Core

WARNING_HEADER = "X-Zh2hv-Warning"

_OPENAI_RATE = 24000  # Its clients play "pcm" at this rate.
_MODELS = ("zh2hv", "tts-1", "tts-1-hd", "gpt-4o-mini-tts")
_QUICK_CHARACTERS = 200  # A few milliseconds of work: handing it to a thread would cost as much again.
_AUDIO: dict[str, Any] = {"content": {encoding.media_type: {} for encoding in ENCODINGS.values()}}


class Api:
    def __init__(self, reader: Reader, core: Core, workers: Workers) -> None:
        self._reader, self._core, self._workers = reader, core, workers

    def add_to(self, router: APIRouter, **shared: Any) -> None:
        post, get = router.post, router.get
        post("/v1/convert", response_model=Conversion | list[Conversion], **shared)(self.convert)
        post("/v1/audio/speech", response_class=Response, responses={200: _AUDIO}, **shared)(self.speech)
        post("/v1/render", response_model=DetailedAudio, responses={200: _AUDIO}, **shared)(self.render)
        get("/v1/models", response_model=Listing, **shared)(self.list_models)
        for path in "/v1/voices", "/v1/audio/voices":
            get(path, response_model=Listing, **shared)(self.list_voices)

    async def convert(self, request: ConvertRequest) -> Response:
        """Read a text, or each of a list."""
        texts = [request.text] if isinstance(request.text, str) else request.text
        length = sum(map(len, texts))
        if length > limits.TEXT_CHARACTERS:
            message = f"the text is over the limit of {limits.TEXT_CHARACTERS:,} characters; split it"
            raise RefusalError(400, "text_too_long", message, "text")

        def answer(_: Event | None = None) -> Response:
            read = self._reader.read(texts, request, request.voice, request.speed)
            found = [self._reader.in_detail(each) if request.details else each.to_dict() for each in read]
            return json_reply(found[0] if isinstance(request.text, str) else found)

        is_quick = length <= _QUICK_CHARACTERS and len(texts) <= 1 and not request.lexicon
        return answer() if is_quick else Job(self._workers, answer)

    async def speech(self, request: SpeechRequest) -> Response:
        """Speak a text, as OpenAI's endpoint does."""
        voice = request.voice.id if isinstance(request.voice, VoiceObject) else request.voice
        speed = None if request.speed in (None, 1) else voices.nearest_speed(request.speed or 1)
        media_type, audio_format = ENCODINGS[request.response_format]

        def answer(has_left: Event) -> Flow:
            [utterance] = self._reader.read([request.input], request, voice, speed)
            headers = {"Content-Type": media_type}
            if warnings := _speech_warnings(request, len(utterance.warnings)):
                headers[WARNING_HEADER] = "; ".join(warnings)
            pieces = speaking.audio(utterance.script, audio_format, _OPENAI_RATE, self._core, has_left)
            return Flow(headers, pieces)

        return Job(self._workers, answer)

    async def render(self, request: RenderRequest) -> Response:
        """Speak an HV#C script."""
        media_type, audio_format = ENCODINGS[request.response_format]
        order = request.script, audio_format, request.rate or self._core.rate, self._core

        def answer(has_left: Event) -> Response | Flow:
            if request.details:
                return json_reply(speaking.in_detail(*order, has_left))
            return Flow({"Content-Type": media_type}, speaking.audio(*order, has_left))

        return Job(self._workers, answer)

    async def list_models(self) -> Response:
        """List the names that apps look for. All of them speak alike."""
        models = [{"id": name, "object": "model", "created": 0, "owned_by": "zh2hv"} for name in _MODELS]
        return json_reply({"object": "list", "data": models})

    async def list_voices(self) -> Response:
        """List K0 to K15, with OpenAI's names for them."""
        return json_reply({"object": "list", "data": voices.listing()})


def _speech_warnings(request: SpeechRequest, text_warnings: int) -> list[str]:
    """They go in a header, so they quote nothing of the request."""
    warnings = []
    if request.speed is not None and not voices.SLOWEST <= request.speed <= voices.FASTEST:
        warnings.append(f"speed is clamped to the range {voices.SLOWEST:.2f} to {voices.FASTEST:.2f}")
    if request.instructions:
        warnings.append("instructions have no effect")
    if text_warnings:
        warnings.append(f"the text has warnings ({text_warnings}), which /v1/convert lists")
    return warnings
