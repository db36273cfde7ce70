"""A real scheduler and real workers, each a process of its own on loopback."""

import json
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from importlib.util import find_spec
from pathlib import Path

import pytest

pytestmark = [
    pytest.mark.cluster,
    pytest.mark.skipif(not find_spec("distributed"), reason="needs the extra zh2hv[cluster]"),
]
LOOPBACK = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"


def until(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


class Cluster:
    def __init__(self, home, stack):
        self.home, self.stack = home, stack
        file = home / "scheduler.json"
        self.scheduler = self.start("scheduler", "", "--port", "0", "--scheduler-file", file)
        until(lambda: file.exists() and file.read_text().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def start(self, role, setup, *arguments):
        code = f"{setup}\nfrom distributed.cli.dask_{role} import main; main()"
        command = [sys.executable, "-c", code, *LOOPBACK, *arguments]
        process = self.stack.enter_context(subprocess.Popen(command, cwd=self.home))
        self.stack.callback(process.kill)
        return process

    def workers(self, count, setup=""):
        from distributed import Client

        options = self.address, "--no-nanny", "--nthreads", "1", "--local-directory", self.home
        started = [self.start("worker", setup, *options) for _ in range(count)]
        with Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(count, timeout=120)
        return started

    def begin_batch(self, *arguments):
        """Return a run that has written its first parts."""
        command = [sys.executable, "-m", "zh2hv", "batch", "-o", "far", "--scheduler", self.address]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        process = self.stack.enter_context(subprocess.Popen([*command, *arguments], **pipes))
        self.stack.callback(process.kill)
        until(lambda: len(list(Path("far").glob("*/part-*"))) > 3 or process.poll() is not None)
        return process


@pytest.fixture
def cluster(run, tmp_path_factory):
    lines = [json.dumps({"say": f"单号{n}的金额是{n}.5元"}) for n in range(1500)]
    lines[1200] = "{broken"
    Path("a.jsonl").write_text("\n".join(lines))
    with ExitStack() as stack:
        yield Cluster(tmp_path_factory.mktemp("cluster"), stack)


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_a_cluster_that_loses_a_worker_gives_the_bytes_of_a_local_run(run, cluster):
    Path("words.tsv").write_text("单号\tshan4 hao4\n", "utf-8")  # Not in the workers' folder.
    options = "a.jsonl", "--field", "say", "--lexicon", "words.tsv", "--part-lines", "25"
    victim, _ = cluster.workers(2)
    process = cluster.begin_batch(*options)
    victim.kill()
    assert len(list(Path("far").glob("*/part-*"))) < 50
    _, messages = process.communicate(timeout=120)
    code, _, local_messages = run("batch", "-o", "near", *options)
    assert (process.returncode, messages) == (code, local_messages)
    assert contents("far") == contents("near")
    assert b"".join(contents("far").values()).count(b"HV#Cshan4hao4") == 1499


def test_a_lost_scheduler_is_one_line(cluster):
    cluster.workers(1)
    process = cluster.begin_batch("a.jsonl", "--field", "say", "--part-lines", "5")
    cluster.scheduler.kill()
    _, messages = process.communicate(timeout=120)
    assert process.returncode == 1
    assert messages == f"zh2hv: lost the Dask scheduler at {cluster.address}; run again to resume\n"


@pytest.mark.parametrize(
    ("setup", "cause"),
    [
        ("import zh2hv; zh2hv.__version__ = '0.0.1'", "has zh2hv 0.0.1, and this is"),
        ("import zh2hv.version; zh2hv.version.__version__ = '0.0.2'", "has zh2hv 0.0.2 (tables"),
        ("import sys; sys.modules['zh2hv'] = None", "has no zh2hv"),
    ],
)
def test_another_version_is_one_line(run, cluster, setup, cause):
    cluster.workers(1, setup)
    code, _, messages = run("batch", "a.jsonl", "--field", "say", "-o", "far", "--scheduler", cluster.address)
    assert (code, messages.count("\n")) == (1, 1)
    assert cause in messages


def test_an_unreachable_scheduler_is_one_line(run, monkeypatch):
    monkeypatch.setattr("zh2hv.batch.cluster._CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        code, _, messages = run("batch", "-", "-o", "far", "--scheduler", address)
    assert (code, messages.count("\n")) == (1, 1)
    assert f"cannot reach a Dask scheduler at {address}" in messages


def test_a_malformed_address_is_one_line_even_on_exit(tmp_path):
    command = [sys.executable, "-m", "zh2hv", "batch", "-", "-o", tmp_path, "--scheduler", "odd://nowhere"]
    done = subprocess.run(command, input="", capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
