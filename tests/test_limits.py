"""Past a limit the refusal is one line, leaves no file, and comes before the memory is spent."""

import subprocess
import sys
from contextlib import suppress

import pytest

import zh2hv
from zh2hv import files, limits
from zh2hv.hvscript.checker import MOST_FAULTS
from zh2hv.hvscript.script import check
from zh2hv.synth.score.estimate import estimated_seconds

CAPPED = """import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from zh2hv.cli import main
sys.exit(main())"""
capped = pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory needs Linux")


def refusal(folder, arguments, head="", endless=b""):
    command = [sys.executable, "-c", CAPPED, *arguments.split()]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, cwd=folder, bufsize=0, **pipes) as process:
        with suppress(BrokenPipeError):
            process.stdin.write(head.encode())
            while endless:
                process.stdin.write(endless * 20000)
        _, messages = process.communicate()
    assert process.returncode == 1
    assert list(folder.iterdir()) == []
    (message,) = messages.decode().splitlines()
    return message


@capped
@pytest.mark.parametrize(
    ("arguments", "endless"),
    [
        ("-o a.hv", "你好，世界。\n".encode()),
        ("-o a.wav", "你好".encode()),
        ("explain", b"hello\n"),
        ("--lines -o a.hv", b"a"),
        ("--lines", "你好".encode("gbk")),
        ("--field text", b"{"),
        ("--stream", "你好".encode()),
        ("check -", b"HV#Cni3hao3.\n"),
        ("render - -o a.wav", b"."),
    ],
)
def test_endless_input(tmp_path, arguments, endless):
    assert "over the limit" in refusal(tmp_path, arguments, endless=endless)


@capped
@pytest.mark.parametrize(
    ("arguments", "head", "cause"),
    [
        ("render - -o a.flac", "HV#CS0" + "." * 800_000, "48 hours"),
        ("render - -o a.mp3 --speed 0", "HV#C" + "." * 600_000, "48 hours"),
        ("render - -o a.wav --rate 192000 --level -20", "HV#C" + "." * 80_000, "WAV"),
        ("--markup ssml -o a.flac", '好<break time="60s"/>' * 3000, "48 hours"),
        ("--markup ssml", "<s>" * 100_000, "nested"),
    ],
    ids=["silence", "slowed", "wav", "breaks", "nesting"],
)
def test_a_short_input_that_asks_for_too_much(tmp_path, arguments, head, cause):
    assert cause in refusal(tmp_path, arguments, head)


def test_render_holds_less_than_the_command_streams():
    with pytest.raises(zh2hv.InputError, match="in memory"):
        zh2hv.render("HV#C" + "." * 50_000)


def test_the_estimate_is_near_the_true_length():
    script = (
        zh2hv.convert("今天下午三点，我们在会议室讨论明年的计划。", speed=30).script + "[S0 ...]S70a1--...."
    )
    assert estimated_seconds(script) == pytest.approx(zh2hv.render(script).duration, rel=0.2)


def test_a_text_may_reach_the_limit_but_not_grow_past_it(monkeypatch):
    monkeypatch.setattr(limits, "UNIT_CHARACTERS", 100)
    assert len(zh2hv.convert("好" * 100).syllables) == 100
    for text, options in [
        ("好" * 101, {}),
        ("%" * 50, {}),
        ("好" * 60, {"lexicon": {"好": "text:很棒"}}),
        ("${a}" * 9, {"values": {"a": "好" * 20}}),
    ]:
        with pytest.raises(zh2hv.InputError, match="over the limit"):
            zh2hv.convert(text, **options)


def test_lines_and_clauses_count_singly(monkeypatch, run):
    monkeypatch.setattr(limits, "UNIT_CHARACTERS", 100)
    for option in ("--lines", "--stream"):
        assert run(option, stdin="你好。\n" * 60)[:2] == (0, "HV#Cni2hao3.\n" * 60)


def test_a_lexicon_that_is_too_large(tmp_path):
    with (tmp_path / "words.tsv").open("wb") as file:
        file.truncate(limits.FILE_MEGABYTES * 10**6 + 1)
    with pytest.raises(zh2hv.InputError, match="over the limit of 50 MB"):
        zh2hv.Frontend(lexicon=[tmp_path / "words.tsv"])


@pytest.mark.parametrize("encoding", ["utf-8", "gb18030"])
def test_a_long_line_arrives_in_pieces_of_whole_characters(tmp_path, encoding):
    text = "a" + "今天天气很好𠀀，" * 30_000
    (tmp_path / "a.txt").write_bytes(text.encode(encoding))
    pieces = list(files.read_pieces(str(tmp_path / "a.txt")))
    assert "".join(pieces) == text
    assert max(map(len, pieces)) < len(text) / 4


def test_the_check_stops_listing_faults():
    faults = check("HV#C" + "]" * (MOST_FAULTS + 9))
    assert len(faults) == MOST_FAULTS + 1
    assert "stops here" in faults[-1].cause
