"""The bodies of requests, and of the replies as the OpenAPI document describes them."""

import re
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from zh2hv.audio.formats import HIGHEST_RATE, LOWEST_RATE
from zh2hv.server import limits

_SURROGATE = re.compile("[\ud800-\udfff]")


def _mended(value: object) -> object:
    """An app that cuts a message short may leave half an emoji. Its stand-in keeps the offsets."""
    return _SURROGATE.sub("\ufffd", value) if isinstance(value, str) else value


_MENDED = BeforeValidator(_mended)
Text = Annotated[str, _MENDED]
AudioFormat = Literal["mp3", "opus", "flac", "wav", "pcm"]


class _Body(BaseModel):
    model_config = ConfigDict(strict=True, extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, body: object) -> object:
        """Many clients write null for a field that is not set."""
        if not isinstance(body, dict):
            return body
        return {name: value for name, value in body.items() if value is not None}


class ReadingOptions(_Body):
    profile: Literal["plain", "chat", "phone"] = "plain"
    markup: Literal["none", "acapela", "ssml"] = "none"
    strict: bool = False
    emoji: Literal["name", "skip"] = "name"
    volume: int | None = Field(None, ge=1, le=5)
    lexicon: dict[Text, Text] = Field(
        default_factory=dict, max_length=limits.LEXICON_ENTRIES, description="Words and their readings."
    )


class ConvertRequest(ReadingOptions):
    text: Text | Annotated[list[Text], Field(max_length=limits.TEXTS)] = Field(examples=["你好2个"])
    voice: Text | None = Field(None, examples=["K1"])
    speed: int | None = Field(None, ge=0, le=99)
    details: bool = Field(False, description="Add the words, and how each syllable came by its reading.")


class VoiceObject(BaseModel):
    id: Text


class SpeechRequest(ReadingOptions):
    """OpenAI's fields, and ours for how the text is read. Any others are ignored."""

    model_config = ConfigDict(extra="ignore")

    input: Annotated[str, Field(min_length=1, max_length=limits.SPEECH_CHARACTERS), _MENDED] = Field(
        examples=["你好"]
    )
    model: Text = Field("zh2hv", description="Any name will do.")
    voice: Text | VoiceObject | None = Field(None, examples=["alloy"])
    response_format: AudioFormat = "mp3"
    speed: float | None = Field(None, ge=0.25, le=4, allow_inf_nan=False)
    instructions: Text = Field("", description="Has no effect.")
    stream_format: Literal["audio"] = "audio"
    profile: Literal["plain", "chat", "phone"] = "chat"


class RenderRequest(_Body):
    script: Annotated[str, Field(max_length=limits.SCRIPT_CHARACTERS), _MENDED] = Field(
        examples=["HV#Cni2hao3."]
    )
    response_format: AudioFormat = "wav"
    rate: int | None = Field(None, ge=LOWEST_RATE, le=HIGHEST_RATE)
    details: bool = Field(False, description="Answer in JSON, with the timings and the pitch.")


class Conversion(BaseModel):
    text: str
    normalized: str
    script: str
    warnings: list[str]
    bookmarks: list[str]
    syllables: list[dict[str, Any]]
    words: list[dict[str, Any]] = Field(default_factory=list, description="Only with details.")


class Pitch(BaseModel):
    step: float = Field(description="Seconds from one value to the next.")
    hz: list[float]


class DetailedAudio(BaseModel):
    audio: str = Field(description="In base64.")
    timings: dict[str, list[dict[str, Any]]]
    pitch: Pitch


class Listing(BaseModel):
    object: Literal["list"]
    data: list[dict[str, Any]]


class Error(BaseModel):
    message: str
    type: str
    param: str | None
    code: str | None
    line: int = Field(0, description="Only for a faulty script, as is the column.")
    column: int = 0


class ErrorReply(BaseModel):
    error: Error
