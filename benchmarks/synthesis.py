"""Speak a long text through the command, and report its speed and peak memory.

    python benchmarks/synthesis.py [--core builtin|neural] [--minutes 60] [--extension wav]

Exits with 1 if a target is missed. Needs Linux, to pin the process to its processor cores.
"""

import argparse
import math
import os
import resource
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import soundfile

import zh2hv

# By core: processor cores, times real time, megabytes.
TARGETS = {"builtin": (1, 30, 300), "neural": (2, 2, 1500)}
PARAGRAPH = (
    "各位旅客请注意，开往成都的列车将在14:35从3号站台出发。"
    "今天山区有小雨，最低气温8℃，请带好雨具。"
    "您本月的水电费一共是286.5元，要现在交吗？"
    "小时候，奶奶常在院子里的老槐树下给我们讲故事，一讲就是一个晚上。\n"
)


def text_lasting(minutes: float) -> str:
    seconds_each = zh2hv.render(zh2hv.convert(PARAGRAPH * 10).script).duration / 10
    return PARAGRAPH * math.ceil(60 * minutes / seconds_each)


def run_pinned(arguments: list[str], processors: int) -> tuple[float, float, float]:
    """Return the command's seconds by the clock, its seconds of CPU, and its peak megabytes."""
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[-processors:])
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "zh2hv", *arguments], check=True)
    elapsed = time.perf_counter() - start
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return elapsed, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--minutes", type=float, default=60, help="how much speech to make")
    parser.add_argument("--extension", choices=["wav", "flac", "ogg", "mp3"], default="wav")
    parser.add_argument("--core", choices=TARGETS, default="builtin")
    options = parser.parse_args()
    processors, least_speed, most_megabytes = TARGETS[options.core]
    with TemporaryDirectory() as folder:
        text, audio = Path(folder, "text.txt"), Path(folder, f"speech.{options.extension}")
        text.write_text(text_lasting(options.minutes), encoding="utf-8")
        elapsed, cpu, megabytes = run_pinned(
            ["--core", options.core, "-i", str(text), "-o", str(audio)], processors
        )
        seconds = soundfile.info(audio).duration
    print(f"speech       {seconds / 60:.1f} minutes")
    print(f"clock        {elapsed:.1f} s, {seconds / elapsed:.1f} times real time (target {least_speed})")
    print(f"CPU          {cpu:.1f} s")
    print(f"peak memory  {megabytes:.0f} MB (target under {most_megabytes})")
    return int(seconds / elapsed < least_speed or megabytes >= most_megabytes)


if __name__ == "__main__":
    sys.exit(main())
