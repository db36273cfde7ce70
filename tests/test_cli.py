"""The command, as a user meets it."""

import json
import os
import signal
import subprocess
import sys
import unicodedata
from pathlib import Path
from subprocess import PIPE

import pytest

import zh2hv

COMMAND = [sys.executable, "-m", "zh2hv"]
HELLO = "HV#Cni2hao3.\n"


@pytest.mark.parametrize(
    ("name", "output"), [("hv", "HV#Cni2hao3."), ("pinyin", "ni2 hao3"), ("text", "你好")]
)
def test_formats(run, name, output):
    assert run("--format", name, "你好") == (0, output + "\n", "")


def test_options_reach_the_front_end(run):
    _, output, _ = run("--voice", "K1", "3/5的人", "--speed=60", "--volume", "5", "--strict", "--format=json")
    frontend = zh2hv.Frontend(voice="K1", speed=60, volume=5, strict=True)
    assert json.loads(output) == frontend.convert("3/5的人").to_dict()


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        (["你好", "--strict", "再见"], "你好 再见"),
        (["-3"], "-3"),
        (["-3℃", "-好"], "-3℃ -好"),
        (["--", "check"], "check"),
        (["好", "--", "--lines", "--"], "好 --lines --"),
        (["请", "explain"], "请 explain"),
        ([""], ""),
    ],
)
def test_what_counts_as_text(run, arguments, text):
    assert json.loads(run("--format", "json", *arguments)[1])["text"] == text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gb18030"])
def test_the_whole_input_is_one_unit_without_its_last_line_break(run, encoding):
    _, output, _ = run("--format", "json", stdin="你好\r\n\r\n再见\r\n".encode(encoding))
    assert json.loads(output)["text"] == "你好\n\n再见"


@pytest.mark.parametrize("name", ["hv", "pinyin", "text", "json"])
def test_each_line_gives_one_line(run, name):
    _, output, _ = run("--lines", "--format", name, stdin="一\u2028二\x85三\f四\r\n\n五\r六")
    assert len(output.splitlines()) == 4


def test_json_keeps_line_separators(run):
    assert json.loads(run("--lines", "--format", "json", "一\u2028二")[1])["text"] == "一\u2028二"


def test_warnings_name_the_line(run):
    status, _, messages = run("--lines", stdin="好\n好한\n")
    assert status == 0
    assert messages.startswith("zh2hv: warning: line 2, column 2: ")


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["--sped", "好"], 2, "--sped"),
        (["--speed", "100", "好"], 2, "speed"),
        (["--voice", "K16", "好"], 2, "voice"),
        (["--format", "xml", "好"], 2, "xml"),
        (["--encoding", "hex"], 2, "unknown encoding"),
        (["-i", "a.txt", "好"], 2, "not both"),
        (["-o", "a.m4a", "好"], 2, "audio"),
        (["check"], 2, "needs a FILE"),
        (["-i", "missing.txt", "-o", "out.hv"], 1, "missing.txt"),
        (["-i", "."], 1, "cannot read"),
        (["-o", ".", "好"], 1, "cannot write"),
        (["check", "missing.hv"], 1, "missing.hv"),
    ],
)
def test_a_mistake_gets_one_line_and_no_file(run, arguments, status, cause):
    found, output, messages = run(*arguments)
    assert (found, output, messages.count("\n")) == (status, "", 1)
    assert cause in messages
    assert list(Path().iterdir()) == []


def test_help_and_version(run):
    assert run("--version") == (0, f"zh2hv {zh2hv.__version__}\n", "")
    for command in ([], ["check"], ["explain"], ["render"]):
        status, output, _ = run(*command, "--help")
        assert status == 0
        assert "examples:" in output


def test_output_may_replace_the_input(run):
    Path("a.txt").write_bytes("你好\n你好\n".encode("big5"))
    assert run("--lines", "--encoding", "big5", "-i", "a.txt", "-o", "a.txt") == (0, "", "")
    assert Path("a.txt").read_text("ascii") == HELLO * 2


def test_bad_input_leaves_the_old_output(run):
    Path("out.hv").write_bytes(b"old")
    assert run("--lines", "-o", "out.hv", stdin="你好\n再见".encode()[:-1])[0] == 1
    assert [path.read_bytes() for path in Path().iterdir()] == [b"old"]


def test_check_prints_each_fault(run):
    Path("a.hv").write_bytes(b"HV#Cma5.\r\n K16a1.\r\n")
    status, output, _ = run("check", "a.hv")
    assert status == 1
    assert [line.split(" ")[0] for line in output.splitlines()] == ["a.hv:1:5:", "a.hv:2:2:"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "gbk", "big5"])
def test_check_decodes_comments_first(run, encoding):
    assert "也".encode("big5").endswith(b"]")
    assert run("check", "-", stdin="HV#C[也好]ye2hao3.\r\n".encode(encoding)) == (0, "", "")


def test_check_accepts_the_output_of_lines(run):
    _, scripts, _ = run("--lines", stdin="你去吗？\n\n他不去？\n")
    assert run("check", "-", stdin=scripts) == (0, "", "")


def test_explain_aligns_wide_characters(run):
    status, output, _ = run("--strict", "explain", "你好\n2个한")
    heading, first, *_ = output.splitlines()
    before = first[: first.index("ni2 hao3")]
    assert status == 0
    assert sum(1 + (unicodedata.east_asian_width(char) == "W") for char in before) == heading.index("spoken")
    assert "ni3 hao3" in before
    assert "\nwarning " in output


def test_an_ascii_locale_changes_nothing():
    env = {**os.environ, "LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    done = subprocess.run([*COMMAND, "--format", "text", "你好".encode()], env=env, capture_output=True)
    assert (done.stdout, done.stderr) == ("你好\n".encode(), b"")


@pytest.mark.parametrize(("stop", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_an_open_pipe_is_answered_at_once_and_a_signal_is_quiet(stop, status):
    def hear_ctrl_c():  # Background jobs inherit it ignored.
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    pipes = {"stdin": PIPE, "stdout": PIPE, "stderr": PIPE}
    with subprocess.Popen([*COMMAND, "--lines"], preexec_fn=hear_ctrl_c, **pipes) as process:
        process.stdin.write("你好\n".encode())
        process.stdin.flush()
        assert process.stdout.readline() == HELLO.encode()
        process.send_signal(stop)
        assert (process.wait(), process.stderr.read()) == (status, b"")


@pytest.mark.parametrize(("arguments", "status"), [(["--lines"], 0), (["--help"], 0), (["check", "-"], 1)])
def test_a_closed_pipe_is_quiet(arguments, status):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, *arguments], input="好\n".encode(), stdout=writer, stderr=PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (status, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_is_one_line():
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run([*COMMAND, "你好"], stdout=full, stderr=PIPE)
    assert (done.returncode, done.stderr.count(b"\n")) == (1, 1)


def test_dev_stdout_appends_where_the_shell_does(tmp_path):
    log = tmp_path / "log"
    log.write_bytes(b"before\n")
    with log.open("ab") as file:
        subprocess.run([*COMMAND, "-o", "/dev/stdout", "你好"], stdout=file, check=True)
    assert log.read_text("ascii") == "before\n" + HELLO


def test_a_terminal_is_told_what_the_command_waits_for():
    keyboard, terminal = os.openpty()
    os.write(keyboard, "你好\n\x04".encode())
    done = subprocess.run(COMMAND, stdin=terminal, capture_output=True)
    os.close(keyboard)
    os.close(terminal)
    assert done.stdout == HELLO.encode()
    assert b"Ctrl-D" in done.stderr
