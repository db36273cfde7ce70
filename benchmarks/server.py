"""Load a real server, and report its throughput, its memory and how soon audio starts.

    python benchmarks/server.py [--clients 32] [--seconds 30]

Exits with 1 if a target is missed. Needs zh2hv[server], and Linux to read the memory.
"""

import argparse
import asyncio
import json
import os
import random
import re
import statistics
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

REQUESTS_A_SECOND, FIRST_AUDIO_MS, MEGABYTES, GROWTH_MEGABYTES = 500, 150, 500, 20
CORPUS = Path(__file__).parents[1] / "corpora" / "training" / "breaks.txt"
SENTENCES = re.findall(r"(?m)^([^#].*).$", re.sub("[ /]", "", CORPUS.read_text(encoding="utf-8")))
FORMATS = ("mp3", "opus", "flac", "wav", "pcm")
chance = random.Random(0)


def message() -> str:
    return f"{chance.choice(SENTENCES)}，一共{chance.randrange(100_000) / 10}元。"


def conversion() -> tuple[str, dict]:
    return "/v1/convert", {"text": message()}


def speech(audio_format: str = "", text: str = "") -> tuple[str, dict]:
    body = {
        "input": text or message(),
        "voice": "alloy",
        "response_format": audio_format or chance.choice(FORMATS),
    }
    return "/v1/audio/speech", body


async def post(connection, path: str, body: dict) -> tuple[int, float]:
    """Return the status, and the seconds to the body's first piece. httpx would cost more than the server."""
    reader, writer = connection
    data, start = json.dumps(body).encode(), time.perf_counter()
    writer.write(
        f"POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(data)}\r\n\r\n".encode() + data
    )
    head = await reader.readuntil(b"\r\n\r\n")
    first = None
    if length := re.search(rb"content-length: (\d+)", head):
        await reader.readexactly(int(length[1]))
    else:
        while size := int(await reader.readline(), 16):
            await reader.readexactly(size + 2)
            first = first or time.perf_counter()
        await reader.readline()
    return int(head[9:12]), (first or time.perf_counter()) - start


def megabytes(pid: int, field: str = "VmRSS") -> float:
    return int(re.search(rf"{field}:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) / 1024


def cpu_seconds(pid: int) -> float:
    return sum(map(int, Path(f"/proc/{pid}/stat").read_text().split()[13:15])) / os.sysconf("SC_CLK_TCK")


async def first_audio(port: int, name: str, texts: list[str]) -> bool:
    connection = await asyncio.open_connection("127.0.0.1", port)
    is_met = True
    for audio_format in FORMATS:
        replies = [await post(connection, *speech(audio_format, text)) for text in texts]
        waits = [1000 * wait for _, wait in replies]
        print(
            f"first audio, {name}, {audio_format}: "
            f"median {statistics.median(waits):.0f} ms, worst {max(waits):.0f}"
        )
        is_met &= statistics.median(waits) <= FIRST_AUDIO_MS and all(status == 200 for status, _ in replies)
    return is_met


async def load(port: int, pid: int, request: Callable, least_rate: int, options: argparse.Namespace) -> bool:
    """A dropped connection raises, which also fails the run."""
    statuses = Counter()
    start, cpu_before = time.perf_counter(), cpu_seconds(pid)

    async def client() -> None:
        connection = await asyncio.open_connection("127.0.0.1", port)
        while time.perf_counter() < start + options.seconds:
            status, _ = await post(connection, *request())
            statuses[status] += 1

    clients = asyncio.gather(*(client() for _ in range(options.clients)))
    memory = []
    for _ in range(3):
        await asyncio.sleep(options.seconds / 3)
        memory.append(megabytes(pid))
    await clients
    total, peak = statuses.total(), megabytes(pid, "VmHWM")
    rate, failed = total / (time.perf_counter() - start), total - statuses[200]
    print(
        f"{request.__name__}: {rate:.0f} requests a second, {failed} of {total} failed, "
        f"{1000 * (cpu_seconds(pid) - cpu_before) / total:.2f} ms of CPU each, "
        f"{' '.join(f'{size:.0f}' for size in memory)} MB by thirds, "
        f"peak {peak:.0f}, load {os.getloadavg()[0]:.1f}"
    )
    return (
        not failed and rate >= least_rate and peak < MEGABYTES and memory[-1] - memory[0] < GROWTH_MEGABYTES
    )


async def measure(port: int, pid: int, options: argparse.Namespace) -> bool:
    print(f"messages of {statistics.mean(len(message()) for _ in range(1000)):.0f} characters on average")
    results = [
        await first_audio(port, "a message", [message() for _ in range(10)]),
        await first_audio(port, "ten messages", ["".join(message() for _ in range(10)) for _ in range(3)]),
        await load(port, pid, conversion, REQUESTS_A_SECOND, options),
        await load(port, pid, speech, 0, options),
    ]
    return all(results)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--clients", type=int, default=32)
    parser.add_argument("--seconds", type=float, default=30)
    options = parser.parse_args()
    command = [sys.executable, "-m", "zh2hv", "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            line = server.stderr.readline()
            if "listening on" not in line:
                sys.exit(line)
            is_met = asyncio.run(measure(int(line.rpartition(":")[2]), server.pid, options))
        finally:
            server.terminate()
    print("every target is met" if is_met else "a target is missed")
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
