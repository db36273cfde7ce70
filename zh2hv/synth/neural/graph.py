"""The model's graph, cut in two so that we can set the lengths, pitch and energy between the halves."""

import hashlib
import os
import shutil
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import onnxruntime
from huggingface_hub import cached_assets_path

from zh2hv.errors import InputError
from zh2hv.synth.neural.files import REPOSITORY, damaged

TOKENS, STYLE, SPEED = "input_ids", "style", "speed"
PLAN = ["/encoder/Clip_output_0", "/encoder/F0_proj/Conv_output_0", "/encoder/N_proj/Conv_output_0"]
_HALVES = {
    "planner.onnx": ([TOKENS, STYLE, SPEED], PLAN),
    "speaker.onnx": ([TOKENS, STYLE, *PLAN], ["waveform"]),
}
_PINNED_SIZE = 325_532_232
_PINNED_SHA256 = "8fbea51ea711f2af382e88c833d9e288c6dc82ce5e98421ea61c058ce21a34cb"


def load_halves(model: Path) -> list[Any]:
    """Return the half that plans and the half that speaks. The cut is kept for later runs."""
    status = model.stat()
    key = hashlib.sha256(f"{model.resolve()} {status.st_size} {status.st_mtime_ns}".encode(errors="replace"))
    try:
        folder = cached_assets_path("zh2hv", "neural", key.hexdigest()[:16])
        try:
            return [_session(folder / "cut" / half) for half in _HALVES]
        except Exception:  # Not cut yet, or damaged since. The runtime's errors share no narrower class.
            shutil.rmtree(folder / "cut", ignore_errors=True)
        with TemporaryDirectory(dir=folder) as scratch:
            _cut(model, draft := Path(scratch, "cut"))
            with suppress(OSError):  # Another process was first.
                draft.rename(folder / "cut")
    except OSError as error:
        raise InputError(
            f"cannot prepare the neural model: {error}; HF_HOME names its cache folder"
        ) from error
    return [_session(folder / "cut" / half) for half in _HALVES]


def _session(path: Path) -> Any:
    options = onnxruntime.SessionOptions()
    options.log_severity_level = 4
    options.enable_mem_pattern = False  # Every phrase has another length, so patterns would only hold memory.
    # The runtime counts the machine's cores, not those that this process may use.
    options.intra_op_num_threads = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else 0
    options.add_session_config_entry("session.force_spinning_stop", "1")
    return onnxruntime.InferenceSession(str(path), options, providers=["CPUExecutionProvider"])


def _cut(model: Path, folder: Path) -> None:
    import onnx
    from google.protobuf.message import DecodeError

    _check_sum(model)
    try:
        whole = onnx.load(model, load_external_data=False)
    except DecodeError:
        raise damaged(model, "is damaged") from None
    known = {value.name for value in (*whole.graph.input, *whole.graph.output, *whole.graph.value_info)}
    if missing := [
        name for ends in _HALVES.values() for names in ends for name in names if name not in known
    ]:
        raise InputError(f"{model} has no {missing[0]}; use onnx/model.onnx of {REPOSITORY}")
    folder.mkdir()
    # With the weights in a file of their own, the halves share them, and cutting copies none.
    onnx.save(whole, folder / "whole.onnx", save_as_external_data=True, location="weights")
    extractor = onnx.utils.Extractor(whole)
    for half, (inputs, outputs) in _HALVES.items():
        (folder / half).write_bytes(extractor.extract_model(inputs, outputs).SerializeToString())


def _check_sum(model: Path) -> None:
    """Another export of the model is welcome, but one of the pinned size must be the pinned one."""
    if model.stat().st_size != _PINNED_SIZE:
        return
    digest = hashlib.sha256()
    with model.open("rb") as file:
        while block := file.read(1 << 20):
            digest.update(block)
    if digest.hexdigest() != _PINNED_SHA256:
        raise damaged(model, "fails its checksum")
