"""Slow work: off the event loop, in a bounded queue, and dropped when its client leaves."""

import asyncio
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from threading import Event
from typing import NamedTuple, TypeVar

from fastapi import Response
from starlette.types import Receive, Scope, Send

from zh2hv.server import limits
from zh2hv.server.replies import RefusalError

_Result = TypeVar("_Result")
_THREADS = 2  # More would only take turns at the interpreter's lock, and slow the event loop.


class AbandonedError(Exception):
    """The client has left, or has stalled."""


class Flow(NamedTuple):
    """A reply whose body is still to be made."""

    headers: dict[str, str]
    pieces: Iterator[bytes]


class Workers:
    """Jobs take turns a piece at a time, so a long speech does not hold up a short one."""

    def __init__(self) -> None:
        self._pool = ThreadPoolExecutor(_THREADS, "zh2hv")
        self.jobs = 0  # Only the event loop changes it.

    @contextmanager
    def place(self) -> Iterator[None]:
        if self.jobs >= limits.JOBS:
            raise RefusalError(429, "queue_full", f"{limits.JOBS} requests are under way; try again shortly")
        self.jobs += 1
        try:
            yield
        finally:
            self.jobs -= 1

    async def run(self, step: Callable[[], _Result], has_left: Event) -> _Result:
        def unless_left() -> _Result:
            if has_left.is_set():
                raise AbandonedError
            return step()

        return await asyncio.get_running_loop().run_in_executor(self._pool, unless_left)


class Job(Response):
    """A reply that the workers make. `start` is given an event that is set when the client leaves."""

    def __init__(self, workers: Workers, start: Callable[[Event], Response | Flow]) -> None:
        super().__init__()
        self._workers, self._start = workers, start
        self._has_left = Event()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        with self._workers.place():
            watcher = asyncio.create_task(self._watch(receive))
            try:
                reply = await self._workers.run(partial(self._start, self._has_left), self._has_left)
                if isinstance(reply, Flow):
                    await self._stream(reply, send)
                else:
                    await reply(scope, receive, send)
            finally:
                watcher.cancel()

    async def _watch(self, receive: Receive) -> None:
        while (await receive())["type"] != "http.disconnect":
            pass
        self._has_left.set()

    async def _stream(self, flow: Flow, send: Send) -> None:
        next_piece = partial(self._workers.run, lambda: next(flow.pieces, None), self._has_left)
        piece = await next_piece()  # Before the status goes out, so that an early failure can have its own.
        headers = [(name.lower().encode(), value.encode()) for name, value in flow.headers.items()]
        await send({"type": "http.response.start", "status": 200, "headers": headers})
        while piece is not None:
            await send({"type": "http.response.body", "body": piece, "more_body": True})
            piece = await next_piece()
        await send({"type": "http.response.body"})
