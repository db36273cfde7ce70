import sys

import numpy as np
import pytest
from listening import syllables, whole

import zh2hv
from zh2hv import cores
from zh2hv.hvscript.syllables import ERHUA, SYLLABLES
from zh2hv.synth.score.marks import Delivery


class Drawling:
    """A core that would like every syllable very long, and higher as it goes on."""

    rate = 8000

    def deliver(self, texts, voice):
        return [Delivery(50, 9000, 100 * 2**at) for at in range(len(texts))]

    def sound(self, phrase):
        self.pitch = [phrase.pitch[(s.rhyme + s.end) // 2] for s in phrase.syllables]
        return np.zeros(phrase.frames * 40)


def test_a_core_may_suggest_timing_and_melody_within_bounds():
    script, core = "HV#C" + "ma1" * 6 + ".", Drawling()
    assert 1.1 < zh2hv.render(script, core=core).duration / zh2hv.render(script).duration < 1.35
    assert 1 < core.pitch[-1] / core.pitch[0] < 2 ** (3 / 12)


def test_a_missing_extra_is_named(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    cores.load_core.cache_clear()
    status, _, err = run("--core", "neural", "-o", "a.wav", "你好")
    assert (status, err.count("\n")) == (1, 1)
    assert "zh2hv[neural]" in err


def test_a_model_folder_needs_the_neural_core(run):
    assert run("--model-dir", ".", "-o", "a.wav", "你好")[0] == 2


@pytest.mark.neural
def test_every_syllable_has_a_spelling_of_its_own():
    from zh2hv.synth.neural.symbols import spell

    assert len({spell([f"{base}1"])[0] for base in SYLLABLES}) == len(SYLLABLES)
    texts = [f"{base}{tone}" for base in [*SYLLABLES, *(base + "r" for base in ERHUA)] for tone in (0, 3)]
    core = cores.load_core("neural")
    for first in range(0, len(texts), 50):
        deliveries = core.deliver(texts[first : first + 50], zh2hv.synth.voices.VOICES[1])
        assert all(delivery.whole > delivery.initial >= 0 for delivery in deliveries)


@pytest.mark.neural
def test_all_voices_speak_and_differ():
    sounds = [whole(zh2hv.render(f"HV#CK{number}ni2hao3.", core="neural")) for number in range(16)]
    assert all(-40 < sound.decibels < -20 for sound in sounds)
    assert len({sound.samples.tobytes() for sound in sounds}) == 16


@pytest.mark.neural
def test_timings_and_events_match_the_sound_and_it_repeats():
    script = "HV#CK1ta1shuo1U1   hao3."
    audio = zh2hv.render(script, core="neural")
    assert audio.timings["events"] == [{"event": "U1", "time": audio.timings["syllables"][1]["end"]}]
    assert all(sound.vowel.decibels > -40 for sound in syllables(audio))
    assert np.array_equal(audio.samples, zh2hv.render(script, core="neural").samples)


@pytest.mark.neural
@pytest.mark.parametrize(
    "body", ["", "S99a0e0yi1K4a0-,", "K11S0ng4" + "-" * 40 + ".", "K8C1'99L1er2K5B3~~zi0?"]
)
def test_odd_scripts_sound(body):
    audio = zh2hv.render("HV#C" + body, core="neural")
    assert all(sound.decibels > -60 for sound in syllables(audio))
    assert audio.duration > 0


@pytest.mark.neural
@pytest.mark.parametrize(
    ("spoiled", "cause"),
    [("model.onnx", "is damaged"), ("tokenizer.json", "is damaged"), ("zm_yunxi.bin", "not a whole voice")],
)
def test_a_damaged_file_is_named(run, tmp_path, monkeypatch, spoiled, cause):
    from zh2hv.synth.neural import files

    monkeypatch.setattr("zh2hv.synth.neural.graph.cached_assets_path", lambda *_: tmp_path)
    for path in files.model_file("onnx/model.onnx", None), files.model_file("tokenizer.json", None):
        if path.name != spoiled:
            (tmp_path / path.name).symlink_to(path)
    (tmp_path / spoiled).write_bytes(b"\xff" * 1000)
    monkeypatch.delenv("ZH2HV_VOICES", raising=False)
    status, _, err = run("--core", "neural", "--model-dir", str(tmp_path), "-o", "a.wav", "你好")
    assert (status, err.count("\n")) == (1, 1)
    assert spoiled in err and cause in err
    assert not (tmp_path / "a.wav").exists()


@pytest.mark.neural
def test_a_graph_without_the_cut_points_is_refused(tmp_path, monkeypatch):
    import onnx

    from zh2hv.synth.neural import graph

    monkeypatch.setattr(graph, "cached_assets_path", lambda *_: tmp_path)
    onnx.save(onnx.helper.make_model(onnx.helper.make_graph([], "other", [], [])), tmp_path / "model.onnx")
    with pytest.raises(zh2hv.InputError, match="has no input_ids"):
        graph.load_halves(tmp_path / "model.onnx")
