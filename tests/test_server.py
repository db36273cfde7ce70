"""What the service answers, through OpenAI's own client where it has a call for it."""

import base64
import io
import json

import numpy as np
import pytest
import soundfile
from serving import serving

import zh2hv

httpx = pytest.importorskip("httpx", reason="the server's tests need zh2hv[dev]")
openai = pytest.importorskip("openai", reason="the server's tests need zh2hv[dev]")
pytestmark = pytest.mark.server

TEXT = "您好，今天的最高气温是25℃。"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    lexicon = tmp_path_factory.mktemp("private") / "names.tsv"
    lexicon.write_text("乐乐\tyue4 yue4\n", encoding="utf-8")
    with serving("--lexicon", lexicon) as server:
        yield server
        assert server.log.count("\n") == 1, server.log


@pytest.fixture(scope="module")
def http(server):
    with httpx.Client(base_url=server.url, trust_env=False, timeout=60) as client:
        yield client


@pytest.fixture(scope="module")
def client(server):
    direct = openai.DefaultHttpxClient(trust_env=False)
    with openai.OpenAI(base_url=f"{server.url}/v1", api_key="any", max_retries=0, http_client=direct) as made:
        yield made


def speak(client, **fields):
    usual = {"model": "tts-1", "voice": "alloy", "input": TEXT, "response_format": "wav"}
    return client.audio.speech.create(**usual | fields)


def library_audio(text=TEXT, **options):
    return zh2hv.render(zh2hv.convert(text, **{"profile": "chat", "voice": "K1"} | options).script)


def test_wav_and_pcm_are_the_librarys_sound(client):
    wav = library_audio().to_bytes("wav")
    assert speak(client).content == wav
    assert speak(client, response_format="pcm").content == wav[44:]


@pytest.mark.parametrize(
    ("name", "media_type", "subtype"),
    [(openai.omit, "mpeg", "MPEG_LAYER_III"), ("opus", "ogg", "OPUS"), ("flac", "flac", "PCM_16")],
)
def test_compressed_streams_decode_to_the_whole_sound(client, name, media_type, subtype):
    reply = speak(client, response_format=name)
    assert reply.response.headers["content-type"] == f"audio/{media_type}"
    with soundfile.SoundFile(io.BytesIO(reply.content)) as file:
        assert (file.subtype, file.samplerate) == (subtype, 24000)
        heard = file.read()
    wanted = library_audio().samples
    padding = len(heard) - len(wanted)
    assert 0 <= padding <= (2400 if media_type == "mpeg" else 0)
    likeness = np.correlate(heard, wanted).max() / np.linalg.norm(heard) / np.linalg.norm(wanted)
    assert likeness > 0.9


@pytest.mark.parametrize("name", ["mp3", "opus", "flac", "wav", "pcm"])
def test_audio_flows_while_the_rest_is_still_to_be_made(client, http, name):
    create = client.audio.speech.with_streaming_response.create
    with create(model="tts-1", voice="nova", input=TEXT * 250, response_format=name) as reply:
        pieces = reply.iter_bytes(2000)
        assert len(next(pieces)) == 2000
        assert http.get("/health").json()["jobs"] >= 1


@pytest.mark.parametrize(("voice", "number"), [("onyx", 0), ("k14", 14), ({"id": "K5"}, 5), ("Witch", 9)])
def test_voices(client, voice, number):
    assert speak(client, voice=voice).content == library_audio(voice=number).to_bytes("wav")


def test_lists(client, http):
    assert "tts-1" in [model.id for model in client.models.list()]
    voices = http.get("/v1/voices").json()
    assert voices == http.get("/v1/audio/voices").json()
    assert [voice["id"] for voice in voices["data"]] == [f"K{number}" for number in range(16)]
    aliases = " ".join(sorted(alias for voice in voices["data"] for alias in voice["aliases"]))
    assert aliases == "alloy ash ballad cedar coral echo fable marin nova onyx sage shimmer verse"


@pytest.mark.parametrize(
    ("factor", "speed", "is_clamped"), [(0.25, 0, True), (0.75, 28, False), (2, 83, False), (4, 99, True)]
)
def test_speed(client, factor, speed, is_clamped):
    reply = speak(client, speed=factor)
    assert reply.content == library_audio(speed=speed).to_bytes("wav")
    assert ("clamped" in reply.response.headers.get("x-zh2hv-warning", "")) == is_clamped


def test_speech_takes_our_options_too(client):
    text = "好[微笑]"
    plain = speak(client, input=text, extra_body={"profile": "plain", "unheard_of": 1}).content
    assert plain == library_audio(text, profile="plain").to_bytes("wav") != speak(client, input=text).content


@pytest.mark.parametrize("name", ["mp3", "opus", "flac", "wav"])
def test_nothing_to_say_is_a_short_silence(client, name):
    samples, rate = soundfile.read(io.BytesIO(speak(client, input="\0", response_format=name).content))
    assert 0 < len(samples) < rate
    assert np.abs(samples).max() < 1e-5


@pytest.mark.parametrize(
    ("param", "value", "cause"),
    [
        ("response_format", "aac", "'mp3', 'opus', 'flac', 'wav' or 'pcm'"),
        ("stream_format", "sse", "'audio'"),
        ("speed", 4.1, "4"),
        ("voice", "K16", "K0 to K15"),
        ("input", "", "at least 1"),
        pytest.param("input", "好" * 4097, "4096", id="long"),
    ],
)
def test_what_speech_cannot_do(client, param, value, cause):
    with pytest.raises(openai.BadRequestError) as caught:
        speak(client, **{param: value})
    assert (caught.value.param, caught.value.type) == (param, "invalid_request_error")
    assert cause in caught.value.body["message"]


def test_convert_gives_the_contracts_json(http):
    options = {"profile": "phone", "voice": "K2", "speed": 0, "volume": 5, "strict": True}
    texts = ["你好2个", "", "3/5的同学" * 60]
    wanted = [zh2hv.convert(text, **options).to_dict() for text in texts]
    assert http.post("/v1/convert", json={"text": texts, **options}).json() == wanted
    assert http.post("/v1/convert", json={"text": texts[0], **options}).json() == wanted[0]
    assert http.post("/v1/convert", json={"text": [], "profile": None}).json() == []


def test_details(http):
    found = http.post("/v1/convert", json={"text": "你好，银行2", "details": True}).json()
    first, *_, hang, two = found["syllables"]
    assert (first["character"], first["spoken"], bool(first["sandhi"])) == ("你", "ni2", True)
    assert "xing2" in hang["readings"]
    assert "hang2" not in hang["readings"]
    assert two["kind"] == "number"
    assert found["words"][-1] == {"start": 5, "end": 6, "kind": "number", "text": "二"}


def test_a_requests_lexicon_lies_over_the_servers_for_that_request_alone(http):
    def first(lexicon):
        body = {"text": "乐乐来了", "lexicon": lexicon, "details": True}
        return http.post("/v1/convert", json=body).json()["syllables"][0]

    assert first({"乐乐": "lao4 lao4"})["citation"] == "lao4"
    assert first({"来": "lai4"})["citation"] == first({})["citation"] == "yue4"
    assert first({})["source"].startswith("names.tsv")


def test_render(http):
    script = "HV#CK1ni2hao3,U1zai4jian4."
    wanted = zh2hv.render(script, rate=8000)
    assert http.post("/v1/render", json={"script": script, "rate": 8000}).content == wanted.to_bytes("wav")
    found = http.post("/v1/render", json={"script": script, "rate": 8000, "details": True}).json()
    assert base64.b64decode(found["audio"]) == wanted.to_bytes("wav")
    assert found["timings"] == wanted.timings
    step, hz = found["pitch"]["step"], found["pitch"]["hz"]
    assert len(hz) * step == pytest.approx(wanted.duration, abs=step)
    falling = wanted.timings["syllables"][2]
    assert hz[round(falling["start"] / step) + 5] > hz[round(falling["end"] / step) - 2] > 100


def test_a_faulty_script_is_placed(http):
    reply = http.post("/v1/render", json={"script": "HV#Cni3.\nHV#Cni3xx9"})
    error = reply.json()["error"]
    assert (reply.status_code, error["line"], error["column"]) == (400, 2, 8)


@pytest.mark.parametrize(
    ("path", "body", "code"),
    [
        ("convert", {"text": ["好" * 10_001] * 2}, "text_too_long"),
        ("convert", {"text": "好" * 9000, "lexicon": {"好": "很" * 90}}, "text_too_long"),
        ("convert", {"text": "好", "lexicon": {"好": "hao3 hao3"}}, "invalid_value"),
        ("convert", {"text": "好", "lexicon": "names.tsv"}, "invalid_value"),
        ("convert", {"text": "好", "core_command": "true"}, "invalid_value"),
        ("convert", {"text": "好", "\ud800": 1}, "invalid_json"),
        ("convert", {"text": "<speak>好</p", "markup": "ssml"}, "invalid_input"),
        ("convert", [], "invalid_json"),
        ("convert", b"{", "invalid_json"),
        ("convert", b'{"text": "\xff"}', "invalid_json"),
        pytest.param("convert", b"[" * 100_000, "invalid_json", id="deep"),
        ("audio/speech", b'{"input": "a", "speed": NaN}', "invalid_value"),
        ("audio/speech", {"input": '<break time="60s"/>好' * 70, "markup": "ssml"}, "audio_too_long"),
        ("render", {"script": "HV#Ca1" + "." * 20_000}, "audio_too_long"),
        ("render", {"script": "HV#Ca1" + "." * 2000, "details": True}, "audio_too_long"),
        ("render", {"script": "HV#C\0\ud800"}, "invalid_script"),
        ("render", {"script": "HV#Ca1.", "response_format": "opus", "rate": 44100}, "invalid_value"),
    ],
)
def test_bad_requests(http, path, body, code):
    reply = http.post(f"/v1/{path}", content=body if isinstance(body, bytes) else json.dumps(body))
    assert (reply.status_code, reply.json()["error"]["code"]) == (400, code)


def test_half_an_emoji_and_nul_are_skipped_with_the_offsets_kept(http):
    text = "你\ud83d\0好"
    found = http.post("/v1/convert", content=json.dumps({"text": text})).json()
    assert [syllable["start"] for syllable in found["syllables"]] == [0, 3]
    assert found["warnings"]
    assert http.post("/v1/audio/speech", content=json.dumps({"input": text})).status_code == 200


def test_the_page_is_served_with_its_policy(http):
    reply = http.get("/")
    assert reply.headers["content-type"] == "text/html; charset=utf-8"
    assert reply.headers["content-security-policy"].startswith("default-src 'self';")


@pytest.mark.parametrize("path", ["/docs", "/redoc", "/page/..%2Fapp.py", "/page/%00", "/page/none.js"])
def test_nothing_else_is_served(http, path):
    reply = http.get(path)
    assert (reply.status_code, reply.json()["error"]["code"]) == (404, "not_found")
