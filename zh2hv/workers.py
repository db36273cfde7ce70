"""Processes that answer runs of lines.

Each is a fresh interpreter, as with multiprocessing's spawn, so that all systems behave alike. Plain pipes
serve better than a multiprocessing pool here: either end sees at once that the other has died.
"""

from __future__ import annotations

import gc
import os
import pickle
import subprocess
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import IO, cast

from zh2hv.answers import Answer, Answerer
from zh2hv.errors import InputError

_BOOT = "import sys; sys.path[:] = sys.argv[1:]; from zh2hv.workers import serve; serve()"


class Pool:
    """Up to `jobs` workers, each started when there is work for it. Closing the pool ends them at once."""

    def __init__(self, answerer: Answerer, jobs: int) -> None:
        self.window = 3 * jobs  # How many runs to have under way, so that a slow one idles nobody.
        self._greeting = pickle.dumps((answerer, gc.get_threshold()))
        self._threads = ThreadPoolExecutor(jobs)
        self._workers: dict[int, _Worker] = {}  # By the thread that waits on each.
        self._lock = threading.Lock()
        self._is_closed = False

    def submit(self, first: int, lines: list[str]) -> Future[list[Answer]]:
        return self._threads.submit(self._answer, first, lines)

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            for worker in self._workers.values():
                worker.kill()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._workers.values():
            worker.close()

    def _answer(self, first: int, lines: list[str]) -> list[Answer]:
        thread, request = threading.get_ident(), pickle.dumps((first, lines))
        with self._lock:
            if self._is_closed:
                return []
            if thread not in self._workers:
                self._workers[thread] = _Worker()
                request = self._greeting + request
        return self._workers[thread].ask(request)


class _Worker:
    def __init__(self) -> None:
        try:
            # In a group of its own, so that Ctrl-C reaches only the parent, which then ends it.
            self._process = subprocess.Popen(
                [sys.executable, "-c", _BOOT, *sys.path],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise InputError(f"cannot start a worker process: {error.strerror}; lower --jobs") from error
        self._requests = cast(IO[bytes], self._process.stdin)
        self._replies = cast(IO[bytes], self._process.stdout)

    def ask(self, request: bytes) -> list[Answer]:
        try:
            self._requests.write(request)
            self._requests.flush()
            return cast(list[Answer], pickle.load(self._replies))
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            self.kill()
            status = self._process.wait()
            cause = f"signal {-status}" if status < 0 else f"exit status {status}"
            raise InputError(f"a worker process died ({cause}); if memory ran out, lower --jobs") from error

    def kill(self) -> None:
        self._process.kill()

    def close(self) -> None:
        self._process.wait()
        self._replies.close()
        with suppress(OSError):  # Part of a request may be left, with nobody to read it.
            self._requests.close()


def serve() -> None:
    """Be a worker, until the parent goes."""
    requests, replies = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr  # A stray print must not land among the replies.
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
        answerer, threshold = pickle.load(requests)
        gc.set_threshold(*threshold)
        while True:
            pickle.dump(answerer.lines(*pickle.load(requests)), replies)
            replies.flush()
    os._exit(0)  # An ordinary exit would try the broken pipe again, and complain.
