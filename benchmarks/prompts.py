"""Make a list of prompts through the command, on one core, and report its speed and peak memory.

    python benchmarks/prompts.py [--count 1000]

Exits with 1 if a target is missed. Needs Linux, to pin the process to a core.
"""

import argparse
import csv
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import soundfile
from synthesis import run_pinned

TARGET_TIMES_REAL_TIME = 20
TARGET_MEGABYTES = 400
TEXTS = (
    "您的余额是${n:money}。",
    "您前面还有${n:number}位客户，请稍候。",
    "工号${n:digits}为您服务。",
    "订单${n:digits}已发货，查询物流请按1，返回请按*。",
)


def write_list(path: Path, count: int) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = [(f"group{n % 10}/{n:04}", TEXTS[n % len(TEXTS)], 100 + 7 * n) for n in range(count)]
        csv.writer(file).writerows([("name", "text", "n"), *rows])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=1000, help="how many prompts to make")
    count = parser.parse_args().count
    with TemporaryDirectory() as folder:
        source, sounds = Path(folder, "list.csv"), Path(folder, "sounds")
        write_list(source, count)
        arguments = ["prompts", str(source), "-o", str(sounds)]
        elapsed, cpu, megabytes = run_pinned(arguments, processors=1)
        again, _, _ = run_pinned(arguments, processors=1)
        seconds = sum(soundfile.info(path).duration for path in sounds.rglob("*.wav"))
    print(f"speech       {seconds / 60:.1f} minutes in {count} prompts")
    print(f"clock        {elapsed:.1f} s, {seconds / elapsed:.0f} times real time")
    print(f"CPU          {cpu:.1f} s, {seconds / cpu:.0f} times real time (target {TARGET_TIMES_REAL_TIME})")
    print(f"peak memory  {megabytes:.0f} MB (target under {TARGET_MEGABYTES})")
    print(f"second run   {again:.1f} s")
    return int(seconds / cpu < TARGET_TIMES_REAL_TIME or megabytes >= TARGET_MEGABYTES)


if __name__ == "__main__":
    sys.exit(main())
