"""What every request passes through: access, the limits on its body, and a last catch for failures."""

import asyncio
import logging
import traceback
from collections.abc import Awaitable
from typing import TypeVar

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from zh2hv.server import limits
from zh2hv.server.access import Access
from zh2hv.server.replies import RefusalError
from zh2hv.server.work import AbandonedError

_Result = TypeVar("_Result")
_log = logging.getLogger(__name__)
_SAFE_HEADERS = [(b"x-content-type-options", b"nosniff"), (b"cache-control", b"no-store")]


class Guard:
    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app, self._access = app, access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        exchange = _Exchange(receive, send)
        try:
            headers = Headers(scope=scope)
            self._access.check(scope["path"], headers)
            if scope["method"] == "POST":
                await _in_time(exchange.read_body(headers))
                MutableHeaders(scope=scope)["content-type"] = "application/json"  # `curl -d` says otherwise.
            await self._app(scope, exchange.receive, exchange.send)
        except AbandonedError:
            refusal = RefusalError(408, "timeout", f"the request took over {limits.STALL_SECONDS} s to come")
        except RefusalError as error:
            refusal = error.with_traceback(None)
        except Exception as error:
            _log_without_text(error)
            refusal = RefusalError(500, "internal_error", "the server failed; its log says where")
        else:
            return
        if not exchange.has_replied:  # Otherwise the connection is cut, which tells the client.
            await refusal.reply()(scope, receive, send)


class _Exchange:
    """A request's two channels, with its body read ahead."""

    def __init__(self, receive: Receive, send: Send) -> None:
        self._receive, self._send = receive, send
        self._unread: list[Message] = []
        self.has_replied = False

    async def read_body(self, headers: Headers) -> None:
        _check_size(int(headers.get("content-length", 0)))
        body, has_more = bytearray(), True
        while has_more:
            message = await self._receive()
            if message["type"] == "http.disconnect":
                raise AbandonedError
            body += message.get("body", b"")
            _check_size(len(body))  # A chunked body declares no length.
            has_more = message.get("more_body", False)
        self._unread.append({"type": "http.request", "body": bytes(body)})

    async def receive(self) -> Message:
        return self._unread.pop() if self._unread else await self._receive()

    async def send(self, message: Message) -> None:
        if message["type"] == "http.response.start":
            self.has_replied = True
            message["headers"] = [*message["headers"], *_SAFE_HEADERS]
        sending = self._send(message)
        await (_in_time(sending) if message.get("more_body") else sending)


def _check_size(size: int) -> None:
    if size > limits.BODY_BYTES:
        raise RefusalError(
            413, "body_too_large", f"the body is over the limit of {limits.BODY_BYTES:,} bytes"
        )


async def _in_time(step: Awaitable[_Result]) -> _Result:
    try:
        return await asyncio.wait_for(step, limits.STALL_SECONDS)
    except asyncio.TimeoutError:
        raise AbandonedError from None


def _log_without_text(error: Exception) -> None:
    """An exception's message may quote the user's text, so only its type and its places are told."""
    places = "".join(traceback.format_tb(error.__traceback__))
    _log.error("a request failed with %s at:\n%s", type(error).__name__, places.rstrip())
