"""The whole job: read the list, check everything, then make what is missing or out of date."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from zh2hv.audio.telephone import PHONE_LEVEL
from zh2hv.cores import DEFAULT_CORE
from zh2hv.errors import OptionError
from zh2hv.prompts.folder import Folder, open_folder
from zh2hv.prompts.ledger import LEDGER
from zh2hv.prompts.listing import read_list, system_entries
from zh2hv.prompts.manifest import MANIFEST, Listed, manifest
from zh2hv.prompts.page import PAGE, page
from zh2hv.prompts.reading import Prompt, PromptsError, Reader
from zh2hv.prompts.sounds import Studio, seconds_of
from zh2hv.prompts.targets import SCRIPT, Layout


@dataclass(frozen=True)
class Report:
    """What a run did.

    Attributes:
        made: The prompts that were written, by name.
        unchanged: Those that were up to date.
        dropped: Prompts of earlier runs that are no longer listed. Their files are kept.
        outdated: Files of listed prompts, in a format or layout not asked for now, that no longer match.
        warnings: What was skipped or guessed, each with its place in the list.
        page: The page on which to proof them.
    """

    made: list[str]
    unchanged: list[str]
    dropped: list[str]
    outdated: list[str]
    warnings: list[str]
    page: Path


def make_prompts(
    source: str | os.PathLike[str] | None,
    folder: str | os.PathLike[str],
    *,
    target: str = "asterisk",
    formats: str | Iterable[str] = (),
    system_sounds: bool = False,
    values: Mapping[str, object] | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    core: str = DEFAULT_CORE,
    model_dir: str | os.PathLike[str] | None = None,
    level: float = PHONE_LEVEL,
    force: bool = False,
    progress: bool = False,
    **options: Any,
) -> Report:
    """Make a switch's sound files from a list of names and texts.

    Args:
        source: A CSV, TSV, xlsx or Asterisk list; None for the system sounds alone.
        folder: Where to write.
        target: "asterisk" or "freeswitch".
        formats: Any of "wav16", "sln", "sln16", "ulaw" and "alaw", besides the 8 kHz WAV.
        system_sounds: Also make what the switch's number, date and money code plays.
        values: Values for templates, where a row gives none.
        encoding: A text list's encoding; by default it is detected.
        sheet: A workbook's sheet, by name or by number from 1.
        core: "builtin" or "neural".
        model_dir: A local copy of the neural core's model.
        level: The level of speech, in dBFS.
        force: Overwrite files that zh2hv did not make, or that have been changed.
        progress: Show a bar, if standard error is a terminal.
        options: Those of `Frontend`. The profile is "phone" by default.

    Raises:
        PromptsError: Rows are faulty or files are in the way. Nothing has been written.
        InputError: A file cannot be read or written.
        ValueError: An option is out of range.
    """
    if source is None and not system_sounds:
        raise OptionError("prompts need a list, or the system sounds")
    if not os.fspath(folder):
        raise OptionError("the output folder's name is empty")
    layout = Layout(target, formats)
    studio = Studio(core, None if model_dir is None else os.fspath(model_dir), level)
    reader = Reader(values or {}, {"profile": "phone", **options})
    warnings: list[str] = []
    chosen_sheet = None if sheet is None else str(sheet)
    entries = [] if source is None else read_list(os.fspath(source), encoding, chosen_sheet, warnings)
    prompts = reader.read(entries + (system_entries(target) if system_sounds else []))
    warnings += [f"{prompt.place}: {warning}" for prompt in prompts for warning in prompt.warnings]
    with open_folder(os.fspath(folder), force=force) as output:
        if faults := list(dict.fromkeys(_obstacles(prompts, layout, output))):
            raise PromptsError(faults)
        if source is not None and output.holds(Path(source)):
            raise PromptsError([f"{source} is the list, and would be overwritten; copy it elsewhere first"])
        made = _record(prompts, layout, studio, output, progress)
        _publish(prompts, layout, output)
        left = output.finish()
    recipes = {prompt.name: studio.recipe(prompt) for prompt in prompts}
    return Report(
        made=made,
        unchanged=sorted(set(recipes) - set(made)),
        dropped=sorted({record.prompt for record in left} - set(recipes)),
        outdated=sorted({old.path for old in left if recipes.get(old.prompt, old.recipe) != old.recipe}),
        warnings=warnings,
        page=output.root / PAGE,
    )


def _obstacles(prompts: list[Prompt], layout: Layout, output: Folder) -> Iterator[str]:
    """Claim every path, and yield what stands in the way."""
    places = {path: prompt.place for prompt in prompts for path in layout.paths(prompt.name).values()}
    files = {path.casefold() for path in (*places, MANIFEST, PAGE, LEDGER)}
    for path, place in places.items():
        for parent in PurePosixPath(path).parents:
            if str(parent).casefold() in files:
                yield f"{place}: {parent} would be both a folder and a file"
        if cause := output.claim(path):
            yield f"{place}: {cause}"
    yield from filter(None, map(output.claim, (MANIFEST, PAGE)))


def _record(
    prompts: list[Prompt], layout: Layout, studio: Studio, output: Folder, progress: bool
) -> list[str]:
    from tqdm import tqdm

    jobs = []
    for prompt in prompts:
        recipe, paths = studio.recipe(prompt), layout.paths(prompt.name)
        if stale := {form: path for form, path in paths.items() if not output.is_current(path, recipe)}:
            jobs.append((prompt, recipe, stale))
    with tqdm(jobs, unit=" prompts", leave=False, disable=None if progress and jobs else True) as bar:
        for prompt, recipe, stale in bar:
            contents = studio.record(prompt, stale)
            output.write({path: contents[form] for form, path in stale.items()}, prompt.name, recipe)
    return [prompt.name for prompt, _, _ in jobs]


def _publish(prompts: list[Prompt], layout: Layout, output: Folder) -> None:
    listed = []
    for prompt in prompts:
        paths = layout.paths(prompt.name)
        listed.append(Listed(prompt, paths["wav"], paths[SCRIPT], seconds_of(output.root / paths["wav"])))
    output.write({MANIFEST: manifest(listed), PAGE: page(listed, layout.target)})
