"""--jobs: answer lines on several cores, in order, and without waiting for lines that have not come."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future
from contextlib import closing

from zh2hv.answers import Answer, Answerer
from zh2hv.workers import Pool

_RUN_CHARACTERS = 4000  # Long enough to hide the cost of handing it over, short enough to share out evenly.


def answer_lines(answerer: Answerer, lines: Iterable[str], jobs: int) -> Iterator[Answer]:
    """Yield what `answerer.line` would. An error in reading comes after the lines before it."""
    pending: deque[Future[list[Answer]]] = deque()
    number = 1
    with closing(Pool(answerer, jobs)) as pool, closing(_Intake(lines, pool.window)) as intake:
        while pending or not intake.is_spent():
            oldest = pending[0] if pending else None
            if len(pending) < pool.window and (run := intake.take(unless_done=oldest)):
                pending.append(pool.submit(number, run))
                pending[-1].add_done_callback(intake.wake)
                number += len(run)
            elif pending:
                yield from pending.popleft().result()
        if intake.error:
            raise intake.error


class _Intake:
    """Reads ahead in a thread, since a read may block while answers are ready to go out."""

    def __init__(self, lines: Iterable[str], most_runs: int) -> None:
        self.error: Exception | None = None
        self._runs: deque[list[str]] = deque()  # The last may still grow.
        self._most_runs = most_runs
        self._has_ended = False
        self._change = threading.Condition()
        threading.Thread(target=self._read, args=[lines], daemon=True).start()

    def take(self, unless_done: Future[list[Answer]] | None) -> list[str]:
        """Wait for some lines. Return none if the input ends first, or the future does."""
        with self._change:
            while not (self._runs or self._has_ended or (unless_done and unless_done.done())):
                self._change.wait(1)  # On Windows, Ctrl-C does not end a wait.
            self._change.notify_all()
            return self._runs.popleft() if self._runs else []

    def is_spent(self) -> bool:
        return self._has_ended and not self._runs

    def wake(self, _: object = None) -> None:
        with self._change:
            self._change.notify_all()

    def close(self) -> None:
        self._has_ended = True
        self.wake()

    def _read(self, lines: Iterable[str]) -> None:
        size = 0
        try:
            for line in lines:
                with self._change:
                    if size >= _RUN_CHARACTERS or not self._runs:
                        self._change.wait_for(lambda: len(self._runs) < self._most_runs or self._has_ended)
                        if self._has_ended:
                            return
                        self._runs.append([])
                        self._change.notify_all()
                        size = 0
                    self._runs[-1].append(line)
                    size += len(line) + 1
        except Exception as error:
            self.error = error
        finally:
            self.close()
