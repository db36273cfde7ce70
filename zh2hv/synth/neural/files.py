"""Finding the model's files: in a folder that the user names, in the hub's cache, or on the hub."""

import logging
import os
from pathlib import Path

from huggingface_hub import hf_hub_download

from zh2hv.errors import InputError

REPOSITORY = "onnx-community/Kokoro-82M-v1.0-ONNX"
REVISION = "1939ad2a8e416c0acfeecc08a694d14ef25f2231"
VOICES_VARIABLE = "ZH2HV_VOICES"


def model_file(name: str, model_dir: str | None) -> Path:
    """`name` is a path in the repository. A local copy may have the file at its top instead."""
    if model_dir is None:
        return _from_hub(name, "pass --model-dir with a copy of that repository")
    if not Path(model_dir).is_dir():
        raise InputError(f"the model folder {model_dir} does not exist")
    if found := _in_folders(name, [model_dir]):
        return found
    raise InputError(f"{model_dir} has no {name}; copy it from {REPOSITORY} on Hugging Face")


def voice_file(speaker: str, model_dir: str | None) -> Path:
    name = f"voices/{speaker}.bin"
    folders = [folder for folder in (os.environ.get(VOICES_VARIABLE), model_dir) if folder]
    return _in_folders(name, folders) or _from_hub(
        name, f"put it in a folder, and name that in {VOICES_VARIABLE}"
    )


def damaged(path: Path, cause: str) -> InputError:
    return InputError(f"{path.resolve()} {cause}; delete it, and download it again")


def _in_folders(name: str, folders: list[str]) -> Path | None:
    places = (Path(folder).expanduser() / path for folder in folders for path in (name, Path(name).name))
    return next((place for place in places if place.is_file()), None)


def _from_hub(name: str, advice: str) -> Path:
    try:
        return Path(hf_hub_download(REPOSITORY, name, revision=REVISION, local_files_only=True))
    except OSError:
        pass  # Not fetched yet.
    logger = logging.getLogger("huggingface_hub")
    level = logger.level
    logger.setLevel(logging.ERROR)  # It would log each retry. The progress bar stays.
    try:
        return Path(hf_hub_download(REPOSITORY, name, revision=REVISION))
    except Exception as error:  # The client raises those of its HTTP library too.
        is_local = isinstance(error, OSError) and error.strerror
        cause = error.strerror if is_local else "check the network"  # type: ignore[attr-defined]
        raise InputError(
            f"cannot download {name} of {REPOSITORY} from Hugging Face: {cause}, or {advice}"
        ) from error
    finally:
        logger.setLevel(level)
