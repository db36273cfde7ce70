"""Sound from the command and from Python, as a user meets it."""

import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import soundfile

import zh2hv
from zh2hv.audio import programs

SCRIPT = "HV#Cni2U1hao3."
VOICES = "version = 1\n# 我的声音\n[X0]\nlike = K1\nshift = -300\n"


def python_command(code, *arguments):
    return [sys.executable, "-c", f"import pathlib, shutil, sys; {code}", *arguments]


def core_command(code, *arguments):
    return "--core-command=" + shlex.join(python_command(code, *arguments))


class Hum:
    """A core that sings the score's pitch."""

    rate = 8000

    def sound(self, phrase):
        hz = np.repeat(phrase.pitch, self.rate // 200)
        return 0.5 * np.sin(2 * np.pi * np.cumsum(hz) / self.rate) * np.hanning(len(hz))


@pytest.mark.parametrize("name", ["a.wav", "a.FLAC", "a.ogg", "a.mp3"])
@pytest.mark.parametrize("rate", [None, 8000, 44100])
def test_the_extension_picks_the_format(run, name, rate):
    assert run("-o", name, *(["--rate", str(rate)] if rate else []), "你好") == (0, "", "")
    info = soundfile.info(name)
    assert (info.format, info.channels, info.samplerate) == (name[2:].upper(), 1, rate or 24000)
    assert info.duration == pytest.approx(zh2hv.render("HV#Cni2hao3.").duration, abs=0.001)
    assert np.abs(soundfile.read(name)[0]).max() > 0.03


def test_every_way_in_gives_the_same_bytes(run):
    script = "HV#CK1ni2hao3."
    run("--voice", "K1", "-o", "text.wav", "你好")
    run("render", "-", "-o", "script.wav", stdin=script)
    run("render", "-", "--voice", "K1", "-o", "option.wav", stdin="HV#Cni2hao3.")
    zh2hv.render(script).save(Path("python.wav"))
    command = [sys.executable, "-m", "zh2hv", "render", "-", "-o", "-"]
    piped = subprocess.run(command, input=script.encode(), capture_output=True, check=True).stdout
    assert [path.read_bytes() for path in Path().iterdir()] == [piped] * 4


def test_the_loudest_script_does_not_clip():
    audio = zh2hv.render("HV#CV5" + "<a1" * 10 + ".", rate=44100)
    assert 0.5 < np.abs(audio.samples).max() < 0.9
    assert np.abs(audio.samples[[0, -1]]).max() < 0.001


def test_timings_mark_where_the_sound_is(run):
    script = "HV#Cni2U1hao3.     U2ma1."
    assert run("render", "-", "-o", "a.wav", "--timings", "a.json", stdin=script) == (0, "", "")
    timings = json.loads(Path("a.json").read_text())
    ni, hao, ma = timings["syllables"]
    assert [ni["syllable"], hao["syllable"], ma["syllable"]] == ["ni2", "hao3", "ma1"]
    assert timings["events"] == [{"event": "U1", "time": hao["start"]}, {"event": "U2", "time": ma["start"]}]
    samples, rate = soundfile.read("a.wav")

    def peak(start, end):
        return np.abs(samples[round(start * rate) : round(end * rate)]).max()

    assert min(peak(each["start"], each["end"]) for each in (ni, hao, ma)) > 0.02
    assert peak(hao["end"] + 0.1, ma["start"] - 0.1) < 0.001
    assert json.loads(run("render", "-", "--timings", "/dev/stdout", stdin=script)[1]) == timings


def test_timings_as_subtitles(run):
    assert run("--timings", "a.srt", "你好") == (0, "HV#Cni2hao3.\n", "")
    cues = [cue.splitlines() for cue in Path("a.srt").read_text().strip().split("\n\n")]
    assert [(number, text) for number, _, text in cues] == [("1", "ni2"), ("2", "hao3")]


def test_play_falls_back_to_a_player_that_works(run, monkeypatch):
    broken = python_command("sys.exit('no sound server')")
    players = [broken, python_command("shutil.copy(sys.argv[1], 'heard.wav')")]
    monkeypatch.setattr(programs, "find_players", lambda: players)
    assert run("--play", "-o", "a.wav", "你好") == (0, "", "")
    assert Path("heard.wav").read_bytes() == Path("a.wav").read_bytes()
    del players[1]
    status, _, message = run("--play", "你好")
    assert status == 1
    assert "no sound server" in message


@pytest.mark.skipif(os.name == "nt", reason="Windows always has a player")
def test_play_with_no_player_says_what_to_install(run, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    status, _, message = run("--play", "你好")
    assert status == 1
    assert "aplay" in message


@pytest.mark.parametrize(
    "data",
    [
        VOICES.encode(),
        VOICES.replace("\n", "\r\n").encode("utf-16"),
        VOICES.replace("=", "＝").replace("K1", '"k1"').encode("gb18030"),
    ],
)
def test_a_voices_file_defines_x(run, data):
    Path("v.ini").write_bytes(data)
    pitches = []

    class Listener(Hum):
        def sound(self, phrase):
            pitches.append(phrase.pitch.mean())
            return super().sound(phrase)

    for voice in ("X0", "K1"):
        zh2hv.render(f"HV#C{voice}ma1.", core=Listener(), voices="v.ini")
    assert 1200 * np.log2(pitches[0] / pitches[-1]) == pytest.approx(-300, abs=5)
    assert run("--voices", "v.ini", "--voice", "X0", "-o", "a.wav", "妈") == (0, "", "")
    zh2hv.render("HV#CX0ma1.", voices="v.ini").save("b.wav")
    assert Path("a.wav").read_bytes() == Path("b.wav").read_bytes()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is empty"),
        ("[X0]", "line 1: a voices file must begin"),
        ("version = 2", "line 1: this zh2hv reads version 1"),
        ("version = 1\n[X16]", "line 2: a heading"),
        (VOICES + "[x0]", "line 6: X0 is defined twice"),
        (VOICES + "shift = 1", "line 6: shift is set twice"),
        (VOICES + "pitch = 1", "line 6: unknown setting"),
        (VOICES + "breath = nan", "line 6: breath must be a number from 0 to 1"),
    ],
)
def test_a_faulty_voices_file_gets_its_line(tmp_path, text, cause):
    (tmp_path / "v.ini").write_text(text, encoding="utf-8")
    with pytest.raises(zh2hv.InputError, match=cause):
        zh2hv.render(SCRIPT, voices=tmp_path / "v.ini")


def test_another_player_gets_the_script_and_no_shell(run):
    code = "pathlib.Path('got').write_text(repr([sys.stdin.read(), *sys.argv[1:]]))"
    assert run(core_command(code) + " $HOME * > out", "你好") == (0, "", "")
    assert Path("got").read_text() == repr(["HV#Cni2hao3.\n", "$HOME", "*", ">", "out"])
    assert not Path("out").exists()


@pytest.mark.parametrize(
    "option",
    [
        core_command("sys.stdout.write(sys.stdin.read())"),
        core_command("pathlib.Path(sys.argv[1]).write_text(sys.stdin.read())", "{file}"),
    ],
)
def test_another_player_fills_the_output_file(run, option):
    assert run("render", "-", option, "--voice", "K1", "-o", "a.mmf", stdin=SCRIPT) == (0, "", "")
    assert Path("a.mmf").read_text() == "HV#CK1ni2U1hao3."


def test_a_plugged_in_core_shares_the_score_and_the_resampler():
    audio = zh2hv.render("HV#CK14ma1.", core=Hum(), rate=16000)
    assert audio.timings == zh2hv.render("HV#CK14ma1.").timings
    assert np.abs(np.fft.rfft(audio.samples, 16000)).argmax() == 80


@pytest.mark.parametrize(
    ("spoil", "cause"), [(lambda sound: sound[1:], "shape"), (lambda sound: sound * np.nan, "not finite")]
)
def test_a_core_that_breaks_its_promise_is_told(spoil, cause):
    class Broken(Hum):
        def sound(self, phrase):
            return spoil(super().sound(phrase))

    with pytest.raises(ValueError, match=cause):
        zh2hv.render(SCRIPT, core=Broken())


@pytest.mark.parametrize(
    ("script", "options", "status", "cause"),
    [
        ("HV#Cni3,\r\nhao7.", ["--voice", "K1"], 1, "<stdin>:2:1:"),
        ("HV#Cni3,\nni3X3hao3.", ["--timings", "a.json"], 1, '<stdin>:2:4: "X3" has no voice'),
        ("", [], 1, "<stdin>:1:1:"),
        (SCRIPT, ["--timings", "missing/a.json"], 1, "missing/a.json"),
        (SCRIPT, ["--timings", "a.json", "-o", "missing/a.wav"], 1, "missing/a.wav"),
        (SCRIPT, [core_command("print('half'); sys.exit('jammed')")], 1, "status 1: jammed"),
        (SCRIPT, [core_command("pass")], 1, "wrote no audio"),
        (SCRIPT, ["--core-command", "./missing"], 1, "cannot run"),
        (SCRIPT, ["--core-command", "player", "--rate", "8000"], 2, "--rate does not apply"),
        (SCRIPT, ["--rate", "100"], 2, "8000 to 192000"),
        (SCRIPT, ["--rate", "9000", "-o", "a.mp3"], 2, "MP3 has no rate"),
        (SCRIPT, ["--rate", "96001", "-o", "a.flac"], 2, "FLAC has no rate"),
        (SCRIPT, ["-o", "a.txt"], 2, ".wav"),
        (SCRIPT, ["-o", "-", "--timings", "/dev/stdout"], 2, "both name"),
        (SCRIPT, ["--voice", "X0"], 2, "needs --voices"),
    ],
)
def test_a_mistake_gets_one_line_and_no_file(run, script, options, status, cause):
    got, output, message = run("render", "-", "-o", "a.wav", *options, stdin=script)
    assert (got, output, message.count("\n")) == (status, "", 1)
    assert cause in message
    assert not list(Path().iterdir())


def test_a_faulty_script_in_python_lists_its_faults():
    with pytest.raises(zh2hv.InputError) as caught:
        zh2hv.render("HV#Cni3,\nhao7.")
    assert caught.value.faults[0][:2] == (2, 1)


def test_a_text_run_imports_no_numpy():
    code = "from zh2hv.cli import main; main(['--voice', 'K1', '一共3元']); sys.exit('numpy' in sys.modules)"
    assert subprocess.run(python_command(code), capture_output=True, check=True).stdout.startswith(b"HV#CK1")
