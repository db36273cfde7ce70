"""The output folder: a folder of parts for each input, and no harm to anything else."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from zh2hv.batch.inputs import Input
from zh2hv.batch.manifest import MANIFEST, Manifest, Record
from zh2hv.batch.recipe import digest
from zh2hv.errors import InputError
from zh2hv.files import open_output
from zh2hv.files.folders import DRAFTS, locked

_PART = re.compile(r"part-([0-9]{8})\.(hv|txt|ssml|jsonl)")
_LONGEST_NAME = 60  # Characters, so at most 240 bytes.


def part_name(folder: str, number: int, extension: str) -> str:
    return f"{folder}/part-{number:08}.{extension}"


@contextmanager
def open_folder(path: str, *, force: bool) -> Iterator["Folder"]:
    root = Path(path)
    is_new = not os.path.lexists(root)
    try:
        if not is_new and not root.is_dir():
            raise InputError(f"{root} is not a folder")
        root.mkdir(parents=True, exist_ok=True)
        with locked(root, "batch"):
            yield Folder(root, force)
    except OSError as error:
        raise InputError(f"cannot write to {error.filename or path}: {error.strerror or error}") from error
    finally:
        if is_new:
            with suppress(OSError):  # It goes only if nothing was written.
                root.rmdir()


class Folder:
    def __init__(self, root: Path, force: bool) -> None:
        self.root, self._force = root, force
        self._real_root = Path(os.path.realpath(root))
        self._manifest = Manifest(root / MANIFEST)
        self._outputs = {self._real_root / name for name in self._manifest.folders.values()}

    def is_output(self, real_path: Path) -> bool:
        return real_path == self._real_root or not self._outputs.isdisjoint([real_path, real_path.parent])

    def begin(self, inputs: Iterable[Input]) -> list[str]:
        """Return the folder of each input. An input keeps its folder, and no other ever gets it."""
        folders, names = self._manifest.folders, []
        taken = {_folded(name) for name in folders.values()}
        tries: Counter[str] = Counter()
        for source in inputs:
            key = self._key(source.path)
            title = re.sub(r"^\.|[\\:\0-\x1f]", "_", source.title[-_LONGEST_NAME:])
            while key not in folders:
                tries[title] += 1
                name = title if tries[title] == 1 else f"{title}~{tries[title]}"
                if _folded(name) not in taken and not self._is_blocked(name):
                    folders[key] = name
                    taken.add(_folded(name))
            if self._is_blocked(folders[key]):
                raise InputError(f"{self.root / folders[key]} is in the way, and is not a folder")
            names.append(folders[key])
        for name in ["", *names]:
            for draft in (self.root / name).glob(DRAFTS):
                draft.unlink()
        self._manifest.save()
        return names

    def finish(self) -> None:
        self._manifest.save()

    def claim(self, part: str) -> Record | None:
        """Return the record of a part that is as we made it. Raise if the file there is not ours to touch."""
        file, known = self.root / part, self._manifest.parts.get(part, {})
        if not os.path.lexists(file):
            return None
        if file.is_file() and not file.is_symlink() and (record := known.get(digest(file.read_bytes()))):
            self._manifest.settle(record)
            return record
        if self._force:
            return None
        cause = "has been changed since zh2hv made it" if known else "was not made by zh2hv"
        raise InputError(f"{file} {cause}; move it, or overwrite it with --force")

    def write(self, part: str, data: bytes, recipe: str, bad: int) -> None:
        file, record = self.root / part, Record(part, digest(data), recipe, f"{bad:x}")
        self._manifest.add(record)
        file.parent.mkdir(exist_ok=True)
        if not file.is_file() or file.is_symlink():
            file.unlink(missing_ok=True)  # Replace a link itself, never what it points to.
        with open_output(str(file)) as output:
            output.write(data)
        self._manifest.settle(record)

    def prune(self, folder: str, count: int, extension: str) -> None:
        """Remove the parts of a longer input or another format, which `cat` would join to the others."""
        for file in sorted((self.root / folder).iterdir()):
            found = _PART.fullmatch(file.name)
            if found and (int(found[1]) > count or found[2] != extension):
                part = f"{folder}/{file.name}"
                self.claim(part)
                file.unlink()
                self._manifest.parts.pop(part, None)

    def _key(self, path: str) -> str:
        """Relative, so that inputs and outputs may be moved together."""
        if path == "-":
            return path
        place = Path(os.path.realpath(Path(path).parent), Path(path).name)
        try:
            return os.path.relpath(place, self._real_root)
        except ValueError:  # On another drive.
            return str(place)

    def _is_blocked(self, name: str) -> bool:
        path = self.root / name
        return path.is_symlink() or (path.exists() and not path.is_dir())


def _folded(name: str) -> str:
    """Some file systems take names that differ in case or composition for one."""
    return unicodedata.normalize("NFC", name).casefold()
