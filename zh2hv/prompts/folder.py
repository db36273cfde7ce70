"""The output folder: what in it is ours, and writing to it without harm to the rest."""

import os
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from hashlib import sha256
from pathlib import Path

from zh2hv.errors import InputError
from zh2hv.files import open_output
from zh2hv.files.folders import DRAFTS, locked
from zh2hv.prompts.ledger import LEDGER, Record, add_to_ledger, read_ledger, write_ledger


@contextmanager
def open_folder(path: str, *, force: bool) -> Iterator["Folder"]:
    """Look at a folder, which is created only when something is written."""
    try:
        with ExitStack() as locks:
            yield Folder(Path(path), force, locks)
    except OSError as error:
        raise InputError(f"cannot write to {error.filename or path}: {error.strerror or error}") from error


class Folder:
    """Paths are relative to the folder, with forward slashes. Each is `claim`ed before it is written."""

    def __init__(self, root: Path, force: bool, locks: ExitStack) -> None:
        self.root, self._force, self._locks = root, force, locks
        self._real_root = Path(os.path.realpath(root))
        self._known: dict[str, dict[str, Record]] = {}  # By path, then by content.
        self._present: dict[str, Record] = {}  # Claimed files that are as we made them.
        self._claimed: dict[str, Path] = {}
        self._by_place: dict[Path, str] = {}  # The claimed paths, by where they really lie.
        self._was_finished, self._is_begun, self._is_locked = True, False, False
        if os.path.lexists(root):
            if not root.is_dir():
                raise InputError(f"{root} is not a folder")
            self._lock()
            self._load()

    def claim(self, path: str) -> str | None:
        """Return why a file must not be written, if there is a reason."""
        file = self._claimed[path] = self.root / path
        if cause := self._blocked(path):
            return cause
        other = self._by_place.setdefault(Path(os.path.realpath(file.parent), file.name), path)
        if other != path:
            return f"{file} and {other} are one file, through a link"
        if not os.path.lexists(file):
            return None
        if not file.is_symlink():
            if not file.is_file():
                return f"{file} is in the way, and is not a file"
            if path in self._known and (record := self._known[path].get(_digest(file.read_bytes()))):
                self._present[path] = record
                return None
        cause = "has been changed since zh2hv made it" if path in self._known else "was not made by zh2hv"
        return None if self._force else f"{file} {cause}; move it, or overwrite it with --force"

    def holds(self, file: Path) -> bool:
        """Tell whether a file is one of those claimed."""
        return Path(os.path.realpath(file)) in self._by_place

    def is_current(self, path: str, recipe: str) -> bool:
        return path in self._present and self._present[path].recipe == recipe

    def write(self, contents: Mapping[str, bytes], prompt: str = "", recipe: str = "") -> None:
        records = [Record(path, _digest(data), prompt, recipe) for path, data in contents.items()]
        records = [record for record in records if record != self._present.get(record.path)]
        if not records:
            return
        self._begin()
        add_to_ledger(self.root / LEDGER, records)
        for record in records:
            before, file = self._present.get(record.path), self._claimed[record.path]
            if before is None or before.sha256 != record.sha256:
                file.parent.mkdir(parents=True, exist_ok=True)
                _drop_link(file)
                with open_output(str(file)) as output:
                    output.write(contents[record.path])
            self._present[record.path] = record

    def finish(self) -> list[Record]:
        """Close the ledger, and return the files of earlier runs that this one did not claim."""
        left = [
            record
            for path, versions in self._known.items()
            if path not in self._claimed and os.path.lexists(self.root / path)
            for record in versions.values()
        ]
        if not self._was_finished:
            for folder in {file.parent for file in self._claimed.values()}:
                for draft in folder.glob(DRAFTS):
                    draft.unlink()
        if self._is_begun or not self._was_finished:
            write_ledger(self.root / LEDGER, [*self._present.values(), *left], finished=True)
        return left

    def _blocked(self, path: str) -> str | None:
        folder = self.root
        for part in path.split("/")[:-1]:
            folder /= part
            if not os.path.lexists(folder):
                break
            if not Path(os.path.realpath(folder)).is_relative_to(self._real_root):
                return f"{folder} is a link that leaves the output folder"
            if not folder.is_dir():
                return f"{folder} is in the way, and is not a folder"
        return None

    def _load(self) -> None:
        ledger = self.root / LEDGER
        if not os.path.lexists(ledger):
            return
        try:
            if ledger.is_symlink() or not ledger.is_file():
                raise InputError(f"{ledger} is not a plain file; move it away")
            records, self._was_finished = read_ledger(ledger)
        except InputError:
            if self._force and (ledger.is_symlink() or ledger.is_file()):
                return
            raise
        for record in records:
            self._known.setdefault(record.path, {})[record.sha256] = record

    def _begin(self) -> None:
        if self._is_begun:
            return
        self.root.mkdir(parents=True, exist_ok=True)
        self._lock()
        _drop_link(self.root / LEDGER)
        records = (record for versions in self._known.values() for record in versions.values())
        write_ledger(self.root / LEDGER, records, finished=False)
        self._is_begun = True

    def _lock(self) -> None:
        if not self._is_locked:
            self._locks.enter_context(locked(self.root, "prompts"))
            self._is_locked = True


def _drop_link(file: Path) -> None:
    """Replace a link itself, never what it points to."""
    if file.is_symlink():
        file.unlink()


def _digest(data: bytes) -> str:
    return sha256(data).hexdigest()
