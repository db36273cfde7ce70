"""Telephone audio: formats, level and margins. Where it can, sox is the judge."""

import io
import os
import shutil
import struct
import subprocess
from pathlib import Path

import numpy as np
import pytest
import soundfile

import zh2hv
from zh2hv.audio import g711, spool
from zh2hv.audio.level import speech_level
from zh2hv.audio.telephone import PHONE_LEVEL, PHONE_MARGIN

MENU = "您好，查询余额请按一，人工服务请按零。"
# The rate in the phone profile, and what sox must be told of a file.
KINDS = {
    ".wav": (8000, ""),
    ".wav16": (16000, "-t wav"),
    ".sln": (8000, "-t sln"),
    ".sln16": (16000, "-t s16 -r 16000 -c 1 -L"),
    ".ulaw": (8000, "-t ul -r 8000 -c 1"),
    ".alaw": (8000, "-t al -r 8000 -c 1"),
    ".flac": (24000, ""),
    ".ogg": (24000, ""),
}
NOTHING = {"syllables": [], "events": []}


@pytest.fixture
def sox():
    if not shutil.which("sox"):
        (pytest.fail if os.environ.get("ZH2HV_CI") else pytest.skip)("sox is not installed")

    def sox(arguments, data=b""):
        command = ["sox", "-D", *arguments.split()]
        return subprocess.run(command, input=data, capture_output=True, check=True).stdout

    return sox


def decibels(samples):
    return 10 * np.log10(np.mean(np.square(samples)))


def level_by_sox(sox, samples, rate):
    """With sox's filter, and another rule for pauses than ours: frames 30 dB under the loudest."""
    data = sox(f"-t f32 -r {rate} -c 1 - -t f32 - highpass -2 300", samples.astype(np.float32).tobytes())
    filtered, frame = np.frombuffer(data, np.float32), rate // 50
    powers = np.square(filtered[: len(filtered) // frame * frame]).reshape(-1, frame).mean(axis=1)
    return 10 * np.log10(powers[powers > powers.max() / 1000].mean())


def silences(samples, rate):
    heard = np.flatnonzero(np.abs(samples) > 0.003)
    return heard[0] / rate, (len(samples) - heard[-1]) / rate


def tone(hz, rate=24000):
    return (0.5 * np.sin(2 * np.pi * hz * np.arange(rate) / rate)).astype(np.float32)


def phone_audio(text, rate=8000, voice=None):
    script = zh2hv.convert(text, profile="phone", voice=voice).script
    return zh2hv.render(script, rate=rate, level=PHONE_LEVEL, margin=PHONE_MARGIN)


@pytest.mark.parametrize("extension", KINDS)
def test_sox_agrees_on_rate_length_and_level(run, sox, extension):
    rate, hints = KINDS[extension]
    assert run("--profile", "phone", "-o", f"a{extension}", MENU) == (0, "", "")
    sox(f"{hints} a{extension} -e signed -b 16 decoded.wav")
    samples, decoded_rate = soundfile.read("decoded.wav")
    expected = phone_audio(MENU, rate)
    assert (decoded_rate, len(samples)) == (rate, len(expected.samples))
    assert level_by_sox(sox, samples, rate) == pytest.approx(-22, abs=1)
    assert Path(f"a{extension}").read_bytes() == expected.to_bytes(extension)
    if extension != ".ogg":
        assert np.abs(samples).max() < 10 ** (-3 / 20)
        assert decibels(samples - expected.samples) < decibels(samples) - 33


@pytest.mark.parametrize("extension", [".opus", ".mp3"])
def test_formats_that_sox_may_lack_keep_length_and_level(run, extension):
    assert run("--profile", "phone", "-o", f"a{extension}", MENU) == (0, "", "")
    samples, rate = soundfile.read(f"a{extension}", dtype="float32")
    assert (rate, len(samples)) == (24000, len(phone_audio(MENU, 24000).samples))
    assert speech_level([samples], rate) == pytest.approx(-22, abs=1)


@pytest.mark.parametrize(("compand", "kind"), [(g711.mu_law, "ul"), (g711.a_law, "al")])
def test_g711_matches_sox_for_every_sample(sox, compand, kind):
    values = np.arange(-32768, 32768).astype(np.int16)
    assert compand(values).tobytes() == sox(f"-t s16 -r 8000 -c 1 - -t {kind} -", values.tobytes())


@pytest.mark.parametrize(("name", "rate"), [("a.wav", 8000), ("a.wav16", 16000)])
def test_the_header_is_plain_and_true(run, name, rate):
    run("--profile", "phone", "-o", name, "再见")
    data = Path(name).read_bytes()
    layout = (b"WAVEfmt ", 16, 1, 1, rate, 2 * rate, 2, 16)
    expected = (b"RIFF", len(data) - 8, *layout, b"data", len(data) - 44)
    assert struct.unpack_from("<4sI8sIHHIIHH4sI", data) == expected


def test_the_profile_gives_way_to_rate_and_level(run):
    assert run("--profile", "phone", "--rate", "16000", "--level", "-30", "-o", "a.wav", MENU)[0] == 0
    samples, rate = soundfile.read("a.wav", dtype="float32")
    assert (rate, round(speech_level([samples], rate))) == (16000, -30)


def test_render_takes_a_level(run):
    assert run("render", "-", "--level", "-26.5", "-o", "a.sln", stdin="HV#Cni2hao3.")[0] == 0
    samples = (np.fromfile("a.sln", "<i2") / 32767).astype(np.float32)
    assert speech_level([samples], 8000) == pytest.approx(-26.5, abs=0.2)


@pytest.mark.parametrize(("alias", "name"), [("slin", "sln"), ("ul", "ulaw"), ("al", "alaw")])
def test_an_alias_gives_the_same_bytes(run, alias, name):
    run("-o", f"a.{alias}", "好")
    run("-o", f"a.{name}", "好")
    assert Path(f"a.{alias}").read_bytes() == Path(f"a.{name}").read_bytes()


@pytest.mark.parametrize(("extension", "rate"), [(".sln", 8000), (".sln16", 16000)])
def test_the_band_passes_and_nothing_above_it_folds_back(extension, rate):
    def passed(hz):
        data = zh2hv.Audio(tone(hz), 24000, NOTHING).to_bytes(extension)
        assert len(data) == 2 * rate
        return np.frombuffer(data, "<i2")[rate // 10 : -rate // 10] / 32767

    for hz in (300, 1000, rate * 0.425):
        assert decibels(passed(hz)) == pytest.approx(decibels(tone(hz)), abs=0.1)
    for hz in np.linspace(rate / 2 + 10, 11900, 12):
        assert np.abs(passed(hz)).max() < 0.5 * 10 ** (-80 / 20)


@pytest.mark.parametrize(("hz", "loss"), [(150, 12.3), (300, 3.01), (2000, 0)])
def test_the_meter_filters_at_300_hz_and_leaves_pauses_out(hz, loss):
    blocks = [tone(hz)[:777], tone(hz)[777:], np.zeros(72000, np.float32)]
    assert speech_level(blocks, 24000) == pytest.approx(decibels(tone(hz)) - loss, abs=0.15)


@pytest.mark.parametrize("voice", ["K0", "K1", "K5", "K12"])
@pytest.mark.parametrize("text", ["一", "四", "再见", MENU * 4], ids=["yi", "si", "word", "long"])
def test_level_peaks_and_margins_hold(sox, voice, text):
    audio = phone_audio(text, voice=voice)
    assert level_by_sox(sox, audio.samples, 8000) == pytest.approx(-22, abs=1)
    assert np.abs(audio.samples).max() < 10 ** (-3 / 20)
    assert silences(audio.samples, 8000) == pytest.approx((PHONE_MARGIN, PHONE_MARGIN), abs=0.03)


def test_the_level_holds_when_the_limiter_works_hard(sox):
    audio = zh2hv.render(zh2hv.convert(MENU).script, rate=8000, level=-17)
    assert np.abs(audio.samples).max() == pytest.approx(10 ** (-3.3 / 20), abs=0.01)
    assert level_by_sox(sox, audio.samples, 8000) == pytest.approx(-17, abs=1)


def test_saving_at_another_rate_keeps_the_level():
    data = zh2hv.render("HV#CK1si4xi1.", level=-22).to_bytes("wav16")
    samples, rate = soundfile.read(io.BytesIO(data), dtype="float32")
    assert (rate, speech_level([samples], rate)) == (16000, pytest.approx(-22, abs=0.15))


def test_timings_move_with_the_sound():
    plain, padded = (zh2hv.render("HV#CU0ba1U1ma1.U2", margin=margin) for margin in (None, 0.5))
    shift = (np.argmax(padded.samples) - np.argmax(plain.samples)) / plain.rate
    for old, new in zip(plain.timings["syllables"], padded.timings["syllables"], strict=True):
        assert (new["start"], new["end"]) == pytest.approx(
            (old["start"] + shift, old["end"] + shift), abs=2e-3
        )
    tight = zh2hv.render("HV#CU0ba1U1ma1.U2", margin=0)
    times = [event["time"] for event in tight.timings["events"]]
    assert times[0] == 0 < times[1] < times[2] <= tight.duration


@pytest.mark.parametrize(
    ("script", "pauses"),
    [("ma1", (0, 0)), ("ma1,", (0, 0)), (",,,,,ma1.", (0.5, 0)), (" ma1 .  ,,,", (0.1, 0.6))],
)
def test_a_pause_asked_for_at_an_end_is_kept(script, pauses):
    audio = zh2hv.render(f"HV#C{script}", margin=0.05)
    assert silences(audio.samples, audio.rate) == pytest.approx(np.add(pauses, 0.05), abs=0.02)


def test_silence_stays_silent():
    audio = zh2hv.render("HV#C,,,", rate=8000, level=-22, margin=0.1)
    assert audio.to_bytes(".ulaw") == b"\xff" * 4000


def test_each_phrase_is_made_once_even_through_a_file(monkeypatch):
    class Counting:
        rate, calls = 8000, 0

        def sound(self, phrase):
            self.calls += 1
            return tone(1000, 8000)[: phrase.frames * 40]

    in_memory = zh2hv.render("HV#Cma1,ma1.", core=Counting(), level=-22, margin=0.1)
    monkeypatch.setattr(spool, "_MEMORY_BYTES", 100)
    on_disk = zh2hv.render("HV#Cma1,ma1.", core=(core := Counting()), level=-22, margin=0.1)
    assert core.calls == 2
    assert np.array_equal(on_disk.samples, in_memory.samples)


@pytest.mark.parametrize(
    ("options", "status", "cause"),
    [
        ("-o a.alaw --rate 16000", 2, ".alaw is always 8000 Hz"),
        ("-o a.wav16 --rate 8000", 2, ".wav16 is always 16000 Hz"),
        ("-o a.opus --rate 44100", 2, "Opus has no rate"),
        ("-o a.WAV --profile phone", 2, "GSM"),
        ("-o a.pcm", 2, "mu-law to Asterisk"),
        ("-o a.raw", 2, "use .sln"),
        ("-o a.wav49", 2, "must end in"),
        ("-o a.wav --level 22", 2, "-60 to -10"),
        ("-o a.wav --level nan", 2, "-60 to -10"),
        ("--level -22", 2, "--level applies to sound"),
        ("-o a.wav --level -10", 1, "too loud"),
    ],
)
def test_a_mistake_gets_one_line_and_no_file(run, options, status, cause):
    given, output, message = run(*options.split(), MENU)
    assert (given, output, message.count("\n"), list(Path().iterdir())) == (status, "", 1, [])
    assert cause in message


@pytest.mark.parametrize("options", [{"level": 0}, {"level": "-22"}, {"margin": -1}, {"margin": True}])
def test_python_refuses_a_bad_level_or_margin(options):
    with pytest.raises(zh2hv.InputError, match="must be from"):
        zh2hv.render("HV#Cma1.", **options)
