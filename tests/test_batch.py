import gzip
import shutil
import sys
from pathlib import Path

import pytest

from zh2hv.batch.folder import Folder
from zh2hv.files.folders import locked
from zh2hv.files.packing import unpacked

TEXT = "".join(f"今天的单号是{n}号\n" for n in range(10))


@pytest.fixture
def batch(run):
    save("a.txt", TEXT)
    return lambda *arguments: run("batch", "-o", "out", "--part-lines", "4", *arguments)


def save(name, data):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(data.encode() if isinstance(data, str) else data)


def joined(name="a.txt"):
    return "".join(part.read_text("utf-8") for part in sorted(Path("out", name).iterdir()))


@pytest.mark.parametrize("options", [["--format", "json"], ["--jobs", "2", "--voice", "K1", "--strict"]])
def test_the_parts_join_to_the_main_commands_output(run, batch, options):
    assert batch("a.txt", *options) == (0, "parts in out: 3 made, 0 unchanged\n", "")
    assert joined() == run("--lines", "-i", "a.txt", *options)[1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "gb18030", "utf-16"])
def test_gzip_of_several_members_in_any_encoding(run, batch, encoding):
    data = TEXT.replace("\n", "\r\n").encode(encoding)
    save("b.gz", gzip.compress(data[:101]) + gzip.compress(data[101:]) + bytes(9))
    assert batch("b.gz")[0] == 0
    assert joined("b.gz") == run("--lines", stdin=TEXT)[1]


def test_gzip_is_unpacked_a_little_at_a_time():
    sizes = [len(chunk) for chunk in unpacked(iter([gzip.compress(bytes(5_000_000))]), "x")]
    assert sum(sizes) == 5_000_000
    assert max(sizes) < 100_000


@pytest.mark.parametrize(("tail", "cause"), [(b"", "truncated"), (bytes(8), "damaged")])
def test_a_broken_gzip_is_reported_and_other_files_go_on(batch, tail, cause):
    save("b.gz", gzip.compress(TEXT.encode())[:-8] + tail)
    for _ in range(2):
        code, _, messages = batch("b.gz", "a.txt")
        assert code == 1
        assert messages.startswith(f"zh2hv: b.gz: the gzip file is {cause}")
        assert messages.count("\n") == 1
    assert joined().count("\n") == 10


def test_bad_lines_are_reported_on_every_run(batch):
    save("b.jsonl", '{"t": "好"}\n' * 5 + '{"u": 1}\n{"t": "好"}\n')
    for counts in "2 made, 0 unchanged", "0 made, 2 unchanged":
        assert batch("b.jsonl", "--field", "t", "--format", "pinyin") == (
            1,
            f"parts in out: {counts}; bad lines: 1\n",
            "zh2hv: b.jsonl, line 6: no field 't'\n",
        )
    assert joined("b.jsonl") == '{"t": "好", "pinyin": "hao3"}\n' * 6


def test_a_rerun_makes_only_what_is_outdated(run, batch):
    def made(*options):
        code, summary, _ = batch("a.txt", *options)
        assert code == 0
        assert joined() == run("--lines", "-i", "a.txt", *options)[1]
        return int(summary.split()[3])

    assert made() == 3
    assert made("--jobs", "2", "--format", "hv") == 0
    Path("out/a.txt/part-00000002.hv").unlink()
    assert made() == 1
    save("a.txt", TEXT.replace("5", "6"))
    assert made() == 1
    save("a.txt", TEXT[: TEXT.index("5")])
    assert made() == 1
    assert made("--speed", "9") == 2
    assert made("--format", "text") == 2
    for reading in "shan4 hao4", "chan2 hao4":
        save("words.tsv", f"单号\t{reading}\n")
        assert made("--lexicon", "words.tsv") == 2


@pytest.mark.parametrize("is_written", [False, True])
def test_an_interrupted_run_resumes(run, batch, monkeypatch, is_written):
    batch("a.txt", "--speed", "9")
    write = Folder.write

    def interrupted(folder, part, *rest):
        old = (folder.root / part).read_bytes()
        write(folder, part, *rest)
        if part.endswith("2.hv"):
            if not is_written:
                save(folder.root / part, old)
            raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(Folder, "write", interrupted)
        assert batch("a.txt")[0] == 130
    save("out/a.txt/.zh2hv-0123456789abcdef.tmp", "half")
    with Path("out/.zh2hv-batch.jsonl").open("a") as manifest:
        manifest.write('{"part": "a.t')
    assert f"{2 - is_written} made" in batch("a.txt")[1]
    assert joined() == run("--lines", stdin=TEXT)[1]


def test_inputs_of_one_name_keep_their_own_folders(batch):
    save("b/a.txt", "二")
    save("c/A.TXT", "三")
    batch("a.txt", "b/a.txt", "./a.txt", "--format", "text")
    assert "1 made, 1 unchanged" in batch("c", "b", "--format", "text")[1]
    assert sorted(path.name for path in Path("out").glob("[aA]*")) == ["A.TXT~3", "a.txt", "a.txt~2"]
    assert (joined("a.txt~2"), joined("A.TXT~3")) == ("二\n", "三\n")


def test_a_folder_is_searched_without_hidden_files_or_the_output(batch):
    save("deep/er/empty.txt", "")
    save(".git/index", b"\0\1")
    batch(".")
    assert batch(".") == (0, "parts in out: 0 made, 4 unchanged\n", "")
    assert joined("deep_er_empty.txt") == ""
    assert "both an input and an output" in batch("out/a.txt/part-00000001.hv")[2]


def test_inputs_and_output_may_move_together(batch, monkeypatch):
    batch("a.txt")
    Path("moved").mkdir()
    for name in "a.txt", "out":
        shutil.move(name, "moved")
    monkeypatch.chdir("moved")
    assert "0 made" in batch("a.txt")[1]


@pytest.mark.parametrize("name", ["part-00000002.hv", "part-00000009.hv"])
@pytest.mark.parametrize("has_run", [False, True])
def test_others_files_are_left_alone(batch, name, has_run):
    if has_run:
        batch("a.txt")
    save(f"out/a.txt/{name}", "mine")
    code, _, messages = batch("a.txt")
    assert code == 1
    assert name in messages
    assert Path("out/a.txt", name).read_text() == "mine"
    assert batch("a.txt", "--force")[0] == 0
    assert "mine" not in joined()


@pytest.mark.parametrize(
    "manifest", ['{"zh2hv_batch": 2}\n', "", '{"zh2hv_batch": 1}\n{"input": "../a.txt", "folder": ".."}\n']
)
def test_a_strange_manifest_is_refused(batch, manifest):
    save("out/.zh2hv-batch.jsonl", manifest)
    code, _, messages = batch("a.txt")
    assert code == 1
    assert "damaged, or from another version" in messages


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no flock")
def test_one_run_at_a_time(batch):
    Path("out").mkdir()
    with locked(Path("out"), "batch"):
        assert "another run" in batch("a.txt")[2]


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        ([], 2, "needs an INPUT"),
        (["a.txt", "--part-lines", "0"], 2, "--part-lines"),
        (["a.txt", "--jobs", "2", "--scheduler", "x"], 2, "not both"),
        (["a.txt", "missing.txt"], 1, "cannot read missing.txt"),
        (["a.txt", "--scheduler", "x"], 1, "zh2hv[cluster]"),
    ],
)
def test_a_mistake_is_one_line_and_writes_nothing(batch, monkeypatch, arguments, code, cause):
    monkeypatch.setitem(sys.modules, "distributed", None)
    status, _, messages = batch(*arguments)
    assert (status, messages.count("\n")) == (code, 1)
    assert cause in messages
    assert not Path("out").exists()
