import itertools
import json
import os
import signal
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from zh2hv import Frontend
from zh2hv.answers import Answerer
from zh2hv.jobs import answer_lines

COMMAND = [sys.executable, "-m", "zh2hv"]
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")


@contextmanager
def answering(*arguments, cwd=None):
    """Start the command on an open pipe, and wait until a worker has answered."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [*COMMAND, "--lines", "--jobs", "2", *arguments]
    with subprocess.Popen(command, bufsize=0, cwd=cwd, start_new_session=True, **pipes) as process:
        try:
            process.stdin.write("好ก\n".encode())
            assert b"warning: line 1" in process.stderr.readline()
            yield process
        finally:
            process.kill()


def workers_of(process):
    found = []
    for entry in Path("/proc").glob("[0-9]*"):
        if status(entry.name)[1:2] == [str(process.pid)]:
            found.append(int(entry.name))
    assert found
    return found


def status(pid):
    """The state of a process, then its parent."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return []


def test_records_lexicons_and_faults_come_out_as_with_one_job(run):
    Path("words.tsv").write_text("单号\tshan4 hao4\n", "utf-8")
    records = [json.dumps({"n": n, "say": f"单号{n}" + "ก" * (n % 90 == 0)}) for n in range(400)]
    records[7], records[250], records[251] = "{broken", "", "[]"
    data = "\n".join(records).encode() + b"\n\xff\0\n"
    options = "--field", "say", "--format", "pinyin", "--lexicon", "words.tsv", "--encoding", "utf-8"
    code, output, messages = run(*options, "--jobs", "3", stdin=data)
    assert (code, output, messages) == run(*options, stdin=data)
    assert code == 1
    assert output.count("shan4") == 397
    assert "line 252: not a JSON object" in messages
    assert "line 401" in messages.splitlines()[-1]


def test_no_input_gives_no_output(run):
    assert run("--lines", "--jobs", "auto") == (0, "", "")


@pytest.mark.parametrize("arguments", [["--jobs", "2"], ["--lines", "--jobs", "-1"], ["--lines", "--jobs=x"]])
def test_bad_usage(run, arguments):
    code, _, messages = run(*arguments)
    assert code == 2
    assert "--jobs" in messages


def test_endless_input_is_read_only_a_little_ahead():
    counter = itertools.count()
    with closing(answer_lines(Answerer(Frontend()), ("好" * 99 for _ in counter), 2)) as answers:
        next(answers)
        assert next(counter) < 1000


def test_a_slow_pipe_gets_each_answer_before_its_next_line():
    with answering() as process:
        process.stdout.readline()
        for text, script in ("你好", b"HV#Cni2hao3.\n"), ("好", b"HV#Chao3.\n"):
            process.stdin.write(f"{text}\n".encode())
            assert process.stdout.readline() == script
        process.stdin.close()
        assert process.wait(30) == 0


@on_linux
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_leaves_nothing_behind(tmp_path, stop):
    with answering("-o", "out.hv", cwd=tmp_path) as process:
        workers = workers_of(process)
        os.killpg(process.pid, stop)
        assert process.wait(30) == 128 + stop
        assert process.stderr.read() == b""
    assert not any(map(status, workers))
    assert not list(tmp_path.iterdir())


@on_linux
def test_workers_do_not_outlive_a_killed_parent():
    with answering() as process:
        workers = workers_of(process)
    deadline = time.monotonic() + 30
    while any(status(pid)[:1] not in ([], ["Z"]) for pid in workers):
        assert time.monotonic() < deadline
        time.sleep(0.02)


@on_linux
def test_a_dead_worker_is_one_line(tmp_path):
    with answering("-o", "out.hv", cwd=tmp_path) as process:
        for pid in workers_of(process):
            os.kill(pid, signal.SIGKILL)
        process.stdin.write("好\n".encode() * 10000)
        assert process.wait(30) == 1
        (message,) = process.stderr.readlines()
    assert b"a worker process died (signal 9)" in message
    assert not list(tmp_path.iterdir())


def test_one_job_imports_nothing_for_more():
    code = "import sys, zh2hv.cli; zh2hv.cli.main(['--lines', '1']); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "zh2hv.answers" in modules
    assert not {"zh2hv.jobs", "zh2hv.workers", "zh2hv.batch", "concurrent.futures", "tqdm"} & set(modules)
