"""zh2hv batch: many or large files to a folder of parts."""

import sys
from argparse import Namespace
from contextlib import ExitStack
from dataclasses import replace

from tqdm import tqdm

from zh2hv.answers import Answerer
from zh2hv.batch.folder import open_folder
from zh2hv.batch.inputs import PART_LINES, find_inputs
from zh2hv.batch.recipe import recipe
from zh2hv.batch.running import Run, Workers
from zh2hv.cli import console, job_count, text_input, text_output
from zh2hv.cli.arguments import Parser, UsageError
from zh2hv.workers import Pool

_USAGE = "zh2hv batch [OPTIONS] INPUT... -o DIR"
_DESCRIPTION = """Convert each line of text or JSON Lines files, gzipped or not. An INPUT may be a folder.
Each file gets a folder of parts in DIR, which cat joins in order.
A second run makes only the parts that are missing or out of date."""
_EXAMPLES = """examples:
  zh2hv batch corpus/ -o out --format pinyin --jobs auto
  zh2hv batch chat.jsonl.gz -o out --field message --profile chat
  zh2hv batch corpus/ -o out --scheduler tcp://127.0.0.1:8786
  cat out/chat.jsonl.gz/part-* > labelled.jsonl"""

# A change to any other option outdates the parts. These act through lines and lexicons, or not at all.
_NOT_IN_RECIPE = {
    "words",
    "output",
    "jobs",
    "scheduler",
    "force",
    "lines",
    "part_lines",
    "encoding",
    "lexicon",
}
_JSON_LINES = (".jsonl", ".ndjson")


def build_parser() -> Parser:
    parser = Parser("zh2hv batch", _USAGE, _DESCRIPTION, _EXAMPLES)
    add = parser.add_argument
    add("-o", "--output", metavar="DIR", help="the folder to write to")
    job_count.add_option(parser)
    add("--scheduler", metavar="ADDRESS", help="do the work on this Dask cluster")
    add("--part-lines", metavar="N", type=int, default=PART_LINES, help="lines a part (default: %(default)s)")
    add("--force", action="store_true", help="overwrite parts that zh2hv did not make, or that you changed")
    add("--lines", action="store_true", help="always so: each line is a unit")
    parser.add_encoding()
    text_output.add_options(parser)
    text_input.add_reading_options(parser)
    add = parser.add_argument_group("the scripts' controls").add_argument
    add("--voice", metavar="K0..K15", help="K0 is a man, K1 a woman")
    add("--speed", metavar="0..99", type=int, help="higher is faster")
    add("--volume", metavar="1..5", type=int, help="higher is louder")
    return parser


def run(options: Namespace) -> int:
    _check(options)
    frontend = text_input.build_frontend(options, options.voice)
    values = text_input.template_values(options)
    answerer = replace(text_output.build_answerer(frontend, options), values=values)
    chosen = {name: value for name, value in vars(options).items() if name not in _NOT_IN_RECIPE}
    made_by = recipe(chosen | {"format": answerer.format, "set": values}, options.lexicon or [])
    with console.unwinding_on_sigterm(), ExitStack() as stack:
        folder = stack.enter_context(open_folder(options.output, force=options.force))
        inputs = find_inputs(options.words, folder.is_output)
        records = [source.path for source in inputs if source.path.removesuffix(".gz").endswith(_JSON_LINES)]
        if records and options.field is None:
            _tell(f"warning: {records[0]} is read as plain text; --field NAME reads a field of each record")
        if workers := _workers(answerer, options):
            stack.callback(workers.close)
        total = sum(source.size for source in inputs)
        bar = stack.enter_context(tqdm(total=total, unit="B", unit_scale=True, leave=False, disable=None))
        job = Run(answerer, made_by, workers, folder, options.encoding, options.part_lines, _tell, bar.update)
        job.convert(inputs)
    counts = {"bad lines": job.bad_lines, "files not read to the end": job.bad_files}
    faults = "".join(f"; {name}: {count}" for name, count in counts.items() if count)
    console.write_lines([f"parts in {options.output}: {job.made} made, {job.unchanged} unchanged{faults}"])
    return 1 if faults else 0


def _check(options: Namespace) -> None:
    if not options.words or not all(options.words):
        raise UsageError("batch needs an INPUT: a file or a folder")
    if not options.output or options.output == "-":
        raise UsageError("batch needs -o DIR")
    if options.part_lines < 1:
        raise UsageError("--part-lines must be 1 or more")
    if options.scheduler == "":
        raise UsageError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    if options.scheduler and options.jobs:
        raise UsageError("give --jobs or --scheduler, not both")


def _workers(answerer: Answerer, options: Namespace) -> Workers | None:
    if options.scheduler:
        from zh2hv.batch.cluster import Cluster

        return Cluster(answerer, options.scheduler, _tell)
    return None if options.jobs in (None, 1) else Pool(answerer, options.jobs)


def _tell(message: str) -> None:
    with tqdm.external_write_mode(sys.stderr):
        console.tell(message)
