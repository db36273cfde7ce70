"""Access, limits, logs and stopping."""

import json
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack

import pytest
from serving import serving, wait_until

httpx = pytest.importorskip("httpx", reason="the server's tests need zh2hv[dev]")
pytestmark = pytest.mark.server

HELLO = {"text": "你好"}
LONG = {"input": "今天天气很好，我们去公园。" * 300, "response_format": "pcm"}
FRIEND = "https://chat.example"
# A core that says what it does, and fails on one syllable with a message that quotes it.
TELLING_CORE = """
from zh2hv.server import limits
from zh2hv.synth.builtin import BuiltinCore
limits.JOBS = 2
real_sound = BuiltinCore.sound
def sound(self, phrase):
    print("phrase", flush=True)
    texts = [syllable.text for syllable in phrase.syllables]
    if "mi4" in texts:
        raise KeyError(texts)
    return real_sound(self, phrase)
BuiltinCore.sound = sound
"""


def connect(server, **options):
    return httpx.Client(base_url=server.url, trust_env=False, timeout=60, **options)


def jobs(http):
    return http.get("/health").json()["jobs"]


@pytest.fixture(scope="module")
def server():
    with serving(prelude=TELLING_CORE) as server:
        yield server


@pytest.fixture
def http(server):
    with connect(server) as client:
        yield client
        wait_until(lambda: not jobs(client))


def test_the_key_cors_and_the_default_voice():
    options = "--cors", f"{FRIEND}/", "--voice", "K3"
    with serving(*options, env={"ZH2HV_API_KEY": "sesame"}) as server, connect(server) as http:
        for wrong in b"", b"Bearer sesam", b"Basic sesame", b"Bearer \xff":
            reply = http.post("/v1/convert", json=HELLO, headers={b"Authorization": wrong})
            assert (reply.status_code, reply.json()["error"]["code"]) == (401, "invalid_api_key")
        assert http.get("/v1/voices").status_code == 401
        assert [http.get(path).status_code for path in ("/", "/health", "/openapi.json")] == [200] * 3
        headers = {"Authorization": "Bearer sesame", "Host": "tts.example", "Origin": FRIEND}
        reply = http.post("/v1/convert", json=HELLO, headers=headers)
        assert reply.json()["script"].startswith("HV#CK3")
        assert reply.headers["access-control-allow-origin"] == FRIEND
        for origin, status in (FRIEND, 200), ("https://other.example", 400):
            asking = {"Origin": origin, "Access-Control-Request-Method": "POST"}
            assert http.options("/v1/convert", headers=asking).status_code == status
        assert "sesame" not in server.log


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:1", "Origin": "http://localhost:1"}, 200),
        ({"Host": "[::1]:1"}, 200),
        ({"Host": "rebound.example", "Origin": "http://rebound.example"}, 403),
        ({"Host": "127.0.0.1.example"}, 403),
        ({"Origin": FRIEND}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_other_sites_cannot_use_a_keyless_server(http, headers, status):
    reply = http.post("/v1/convert", json=HELLO, headers=headers)
    assert reply.status_code == status
    assert "access-control-allow-origin" not in reply.headers


def test_a_warning_beyond_loopback_without_a_key(server):
    # The server is only told that its address is public.
    prelude = "from zh2hv.server import access; access.is_loopback = lambda host: False"
    with serving(prelude=prelude) as public:
        assert "warning: anyone" in public.log
    assert "warning" not in server.log


@pytest.mark.parametrize("is_chunked", [False, True])
@pytest.mark.parametrize(("size", "status"), [(1_000_000, 200), (1_000_001, 413)])
def test_the_size_of_a_body(http, is_chunked, size, status):
    body = json.dumps(HELLO).encode().ljust(size)
    chunks = (body[at : at + 50_000] for at in range(0, size, 50_000))
    assert http.post("/v1/convert", content=chunks if is_chunked else body).status_code == status


def test_a_full_queue_refuses_slow_work_alone(http):
    with ExitStack() as streams:
        for _ in range(2):
            streams.enter_context(http.stream("POST", "/v1/audio/speech", json=LONG))
        reply = http.post("/v1/audio/speech", json={"input": "好"})
        assert (reply.status_code, reply.headers["retry-after"]) == (429, "1")
        assert jobs(http) == 2
        assert http.post("/v1/convert", json=HELLO).status_code == 200


@pytest.mark.parametrize("details", [False, True])
def test_synthesis_stops_when_the_client_leaves(server, http, details):
    before = server.log.count("phrase\n")
    body = json.dumps({"script": "HV#C" + "ni3," * 900, "details": details})
    with socket.create_connection((http.base_url.host, http.base_url.port)) as connection:
        connection.sendall(f"POST /v1/render HTTP/1.1\r\nContent-Length: {len(body)}\r\n\r\n{body}".encode())
        wait_until(lambda: server.log.count("phrase\n") > before)
    wait_until(lambda: not jobs(http))
    assert server.log.count("phrase\n") - before < 450


def test_a_failure_is_logged_without_the_text(server, http):
    reply = http.post("/v1/audio/speech?q=mi4", json={"input": "秘密"})
    assert (reply.status_code, reply.json()["error"]["type"]) == (500, "server_error")
    with pytest.raises(httpx.TransportError):  # Cut short, so that nobody takes it for whole.
        http.post("/v1/audio/speech", json={"input": "今天天气很好。" * 3 + "秘密"})
    assert server.log.count("failed with KeyError") == 2
    assert "mi4" not in server.log
    assert "秘" not in server.log


def test_a_stalled_client_loses_its_place():
    prelude = "from zh2hv.server import limits; limits.STALL_SECONDS = 0.3"
    with serving(prelude=prelude) as server, connect(server) as http:
        with http.stream("POST", "/v1/audio/speech", json=LONG):
            wait_until(lambda: not jobs(http))
        with socket.create_connection((http.base_url.host, http.base_url.port), 60) as connection:
            connection.sendall(b"POST /v1/convert HTTP/1.1\r\nContent-Length: 9\r\n\r\n{")
            assert connection.recv(12) == b"HTTP/1.1 408"
        assert server.log.count("\n") == 1


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no SIGTERM")
def test_sigterm_lets_a_running_request_finish():
    with serving() as server, connect(server) as http:
        with http.stream(
            "POST", "/v1/audio/speech", json={"input": LONG["input"][:500], "response_format": "wav"}
        ) as reply:
            server.process.send_signal(signal.SIGTERM)
            wav = reply.read()
        assert int.from_bytes(wav[40:44], "little") == len(wav) - 44 > 0
        assert server.process.wait(60) == 0


@pytest.mark.parametrize(
    ("options", "status", "cause"),
    [
        (["--port", "70000"], 2, "0 to 65535"),
        (["--api-key", ""], 2, "key is empty"),
        (["--cors", "chat.example"], 2, "origin such as"),
        (["--voice", "K16"], 2, "K0 to K15"),
        (["--lexicon", "none.tsv"], 1, "none.tsv"),
    ],
)
def test_bad_options(run, options, status, cause):
    found, _, message = run("serve", *options)
    assert (found, message.count("\n")) == (status, 1)
    assert cause in message


def test_a_port_in_use(run, http):
    status, _, message = run("serve", "--port", str(http.base_url.port))
    assert status == 1
    assert "already in use" in message


def test_schemathesis_finds_no_server_error(tmp_path):
    pytest.importorskip("schemathesis", reason="the server's tests need zh2hv[dev]")
    checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
    with serving() as server:
        command = [sys.executable, "-c", "from schemathesis.cli import schemathesis; schemathesis()", "run"]
        options = ["--checks", checks, "--phases", "fuzzing", "-n", "25", "--generation-deterministic"]
        done = subprocess.run(
            [*command, f"{server.url}/openapi.json", *options], cwd=tmp_path, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        assert "failed" not in server.log
