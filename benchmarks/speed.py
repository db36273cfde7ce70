"""Time zh2hv beside its peers on a UTF-8 text file, and print the table for docs/speed.md.

    python benchmarks/speed.py FILE [--runs 3]

Needs the extra `benchmark`, and Linux to pin each process to one core. Exits with 1 if a target is missed.
"""

import argparse
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import zh2hv

LINES = [sys.executable, "-m", "zh2hv", "--lines"]
TWO_JOBS = [*LINES, "--jobs", "2"]
PEER = [sys.executable, str(Path(__file__).with_name("peers.py"))]
SENTENCE = "今天是2009年12月7日\n"
MESSAGE_LENGTH = 30


class Run(NamedTuple):
    seconds: float
    megabytes: float


def run(command: list[str], text: Path) -> Run:
    start = time.perf_counter()
    with text.open("rb") as lines:
        process = subprocess.Popen(command, stdin=lines, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {' '.join(command)}")
    return Run(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6)


def best_in_turns(commands: list[list[str]], text: Path, runs: int) -> list[Run]:
    """Take turns, so that a busy spell of the machine falls on all alike."""
    rounds = [[run(command, text) for command in commands] for _ in range(runs)]
    return [min(results) for results in zip(*rounds, strict=True)]


def message_milliseconds(text: str) -> tuple[float, float]:
    """Return the median and the 99th percentile over the second half of a text, warmed on the first."""
    joined = "".join(dict.fromkeys(text.splitlines()))
    frontend, times = zh2hv.Frontend(), []
    for at in range(0, len(joined) - MESSAGE_LENGTH, MESSAGE_LENGTH):
        start = time.perf_counter()
        frontend.convert(joined[at : at + MESSAGE_LENGTH])
        times.append(1000 * (time.perf_counter() - start))
    warm = times[len(times) // 2 :]
    return statistics.median(warm), statistics.quantiles(warm, n=100)[-1]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", type=Path)
    parser.add_argument("--runs", type=int, default=3, help="the best of so many counts")
    options = parser.parse_args()
    text = options.file.read_text("utf-8")
    with TemporaryDirectory() as folder:
        sentence, tenfold = Path(folder, "sentence.txt"), Path(folder, "tenfold.txt")
        sentence.write_text(SENTENCE, "utf-8")
        tenfold.write_text(text * 10, "utf-8")
        one_job, two_jobs = best_in_turns([LINES, TWO_JOBS], options.file, options.runs)
        large, large_shared = best_in_turns([LINES, TWO_JOBS], tenfold, min(options.runs, 3))
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
        commands = [LINES, [*LINES, "--profile", "chat"], [*PEER, "pypinyin"], [*PEER, "wetext"]]
        ours, chat, bare, chain = best_in_turns(commands, options.file, options.runs)
        cold, peer_cold = best_in_turns([LINES, [*PEER, "cn2an"]], sentence, 2 * options.runs)
    print("| Measure | zh2hv | Compared with | Times as fast | Target |\n|---|---|---|---|---|")
    is_met = large.megabytes < 250
    for name, one, peer, other, target in (
        ("`--lines`", ours, "bare pypinyin", bare, 0.5),
        ("`--lines`", ours, "wetext, jieba and pypinyin", chain, 4),
        ("`--lines --profile chat`", chat, "the plain profile", ours, 0.7),
        ("`--lines --jobs 2`, on two cores", two_jobs, "one job", one_job, 1.6),
        ("The same at ten times the file", large_shared, "one job", large, 1.6),
        ("One sentence, cold", cold, "jieba, pypinyin and cn2an", peer_cold, 3),
    ):
        ratio = other.seconds / one.seconds
        is_met &= ratio >= target
        print(f"| {name} | {one.seconds:.2f} s | {peer}: {other.seconds:.2f} s | {ratio:.2f} | {target} |")
    median, slowest = message_milliseconds(text)
    print(f"| A 30-character message, warm | median {median:.2f} ms, 99% {slowest:.2f} ms | | | 1 ms |")
    print(f"| Peak memory | {ours.megabytes:.0f} MB; {large.megabytes:.0f} MB at ten times | | | 250 MB |")
    return int(not is_met)


if __name__ == "__main__":
    sys.exit(main())
