import csv
import subprocess
import sys
from pathlib import Path

import pytest
import soundfile

import zh2hv
from zh2hv.prompts import PromptsError, make_prompts
from zh2hv.prompts.listing import system_entries

OUT = Path("out")
LIST = "name,text\nhello,您好\nmenu/bye,再见\n"
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs links and signals")


@pytest.fixture(autouse=True)
def in_empty_folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)


def make(text=LIST, **options):
    Path("list.csv").write_text(text, "utf-8")
    return make_prompts("list.csv", OUT, **options)


def manifest():
    with (OUT / "manifest.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["name"]: row for row in csv.DictReader(file)}


def contents():
    return {path.relative_to(OUT).as_posix(): path.read_bytes() for path in OUT.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("target", "narrow", "wide", "alaw"),
    [
        ("asterisk", "menu/bye.wav", "menu/bye.wav16", "menu/bye.alaw"),
        ("freeswitch", "menu/8000/bye.wav", "menu/16000/bye.wav", "menu/8000/bye.alaw"),
    ],
)
def test_layouts_from_one_synthesis(run, monkeypatch, target, narrow, wide, alaw):
    scripts, render = [], zh2hv.render
    monkeypatch.setattr(
        zh2hv, "render", lambda script, **rest: scripts.append(script) or render(script, **rest)
    )
    status, output, _ = run(
        "prompts", "-", "-o", "out", "--target", target, "--formats", "alaw,wav16", stdin=LIST
    )
    assert (status, output.split(";")[0], len(scripts)) == (0, "2 made, 0 unchanged", 2)
    files, info = contents(), soundfile.info(OUT / narrow)
    assert (info.samplerate, info.channels, len(files[narrow])) == (8000, 1, 44 + 2 * info.frames)
    assert (soundfile.info(OUT / wide).samplerate, len(files[alaw])) == (16000, info.frames)
    assert files["menu/bye.hv"].decode() == zh2hv.convert("再见", profile="phone").script + "\n"
    assert manifest()["menu/bye"]["seconds"] == f"{info.duration:.2f}"
    assert f'src="{narrow}"' in files["index.html"].decode()


def test_columns_beat_options():
    text = "name,text,Amount,音色,语速\na,${amount:money},12.5,女,60.0\nb,${amount:money},,,\n"
    make(text, values={"amount": 3}, voice="K2", speed=30)
    assert [row["reading"] for row in manifest().values()] == ["十二元五角", "三元"]
    assert [contents()[name][:9] for name in ("a.hv", "b.hv")] == [b"HV#CK1S60", b"HV#CK2S30"]


def test_every_fault_is_told_and_nothing_written(run):
    rows = ["a,好,,", "A.wav,好,,", "../b,,,", "c,${n:money},,", "d,好,K99,", "e,${n},,#REF!", "f,……,,"]
    status, _, messages = run("prompts", "-", "-o", "out", stdin="\n".join(["name,text,voice,n", *rows]))
    assert (status, OUT.exists()) == (1, False)
    assert [line.removeprefix("zh2hv: <stdin>, row ") for line in messages.splitlines()] == [
        "3: the name A is a duplicate of row 2 (a, which differs only in case)",
        "4: the name ../b leaves the output folder",
        "4: the text is empty",
        "5: ${n:money}: no value",
        "6: voice must be K0 to K15, not 'K99'",
        "7: ${n}: n is the spreadsheet error #REF!",
        "8: the text has nothing that can be spoken",
    ]


def test_a_path_cannot_be_a_file_and_a_folder():
    with pytest.raises(PromptsError) as caught:
        make("a,好\na.wav/b,好\nindex.html/c,好\n")
    assert (len(caught.value.faults), OUT.exists()) == (2, False)


@pytest.mark.parametrize("option", [["--formats", "mp4"], ["--level", "5"], ["--speed", "100"], ["more.csv"]])
def test_bad_usage(run, option):
    status, _, messages = run("prompts", "-", "-o", "out", *option, stdin=LIST)
    assert (status, messages.count("\n"), OUT.exists()) == (2, 1, False)


def test_users_text_stays_text():
    make('name,text\n=a #1,"=1+1<script>好</script>$rows"\n')
    page = contents()["index.html"].decode()
    assert "<script" not in page
    assert "&lt;/script&gt;$rows" in page
    assert 'src="%3Da%20%231.wav"' in page
    assert not any(cell.startswith("=") for cell in manifest()["'=a #1"].values())


def test_a_rerun_remakes_what_changed(monkeypatch):
    make()
    before = {path: path.stat().st_mtime_ns for path in OUT.rglob("*")}
    assert make().made == []
    assert {path: path.stat().st_mtime_ns for path in OUT.rglob("*")} == before
    (OUT / "hello.wav").unlink()
    assert make().made == ["hello"]
    assert make(LIST.replace("再见", "谢谢")).made == ["menu/bye"]
    assert make().made == ["menu/bye"]
    assert len(make(level=-20).made) == 2
    monkeypatch.setattr(zh2hv, "__version__", "next")
    assert len(make(level=-20).made) == 2


def test_what_is_left_over_is_kept_and_told():
    make(formats=["ulaw"])
    report = make("hello,谢谢")
    assert (report.dropped, report.outdated) == (["menu/bye"], ["hello.ulaw"])
    assert make(formats=["ulaw"]).made == ["hello"]


@pytest.mark.parametrize("is_ours", [False, True])
@pytest.mark.parametrize(
    "name", ["hello.wav", "hello.hv", "index.html", "manifest.csv", ".zh2hv-prompts.jsonl"]
)
def test_users_files_need_force(name, is_ours):
    make() if is_ours else OUT.mkdir()
    (OUT / name).write_bytes(b"mine")
    before = contents()
    with pytest.raises(zh2hv.InputError, match="--force"):
        make()
    assert contents() == before
    make(force=True)
    assert contents()[name] != b"mine"


def test_the_list_is_never_overwritten():
    make()
    with pytest.raises(PromptsError, match="is the list"):
        make_prompts(OUT / "manifest.csv", OUT, force=True)


@posix_only
def test_links_lead_no_write_outside():
    outside = Path("outside").absolute()
    outside.mkdir()
    OUT.mkdir()
    (OUT / "menu").symlink_to(outside)
    with pytest.raises(PromptsError, match="leaves the output folder"):
        make(force=True)
    (OUT / "menu").unlink()
    for name in "hello.wav", "index.html", ".zh2hv-prompts.jsonl":
        (OUT / name).symlink_to(outside / name)
    assert len(make(force=True).made) == 2
    assert list(outside.iterdir()) == []


@posix_only
def test_a_killed_run_resumes():
    make()
    changed = "name,text\nhello,谢谢\nmenu/bye,晚安\n"
    Path("list.csv").write_text(changed, "utf-8")
    program = """
import os, pathlib
from zh2hv.prompts import make_prompts
replace = pathlib.Path.replace
pathlib.Path.replace = lambda a, b: os.kill(os.getpid(), 9) if b.name == "bye.wav" else replace(a, b)
make_prompts("list.csv", "out")"""
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == -9
    with (OUT / ".zh2hv-prompts.jsonl").open("ab") as ledger:
        ledger.write(b'{"path": "cut sh')
    assert make(changed).made == ["menu/bye"]
    assert list(OUT.rglob("*.tmp")) == []


@posix_only
def test_a_second_run_is_kept_out():
    from zh2hv.prompts.folder import open_folder

    OUT.mkdir()
    with open_folder("out", force=False), pytest.raises(zh2hv.InputError, match="another run"):
        make()


def test_system_sounds_join_closely_and_yield_to_the_list():
    assert len(make("time/2s,二", target="freeswitch", system_sounds=True).made) == 44
    rows = manifest()
    assert [rows[name]["pinyin"] for name in ("digits/1", "time/hour", "time/2s")] == ["yi1", "dian3", "er4"]
    assert float(rows["time/2s"]["seconds"]) - float(rows["digits/2"]["seconds"]) > 0.15


def test_asterisks_system_sounds():
    texts = {entry.name: entry.text for entry in system_entries("asterisk")}
    assert (len(texts), texts["digits/mon-0"], texts["digits/day-0"]) == (70, "一月", "星期日")


def test_the_example_reads_without_warnings():
    report = make_prompts(Path(__file__).parents[1] / "examples" / "prompts.csv", OUT)
    assert (len(report.made), report.warnings) == (7, [])
