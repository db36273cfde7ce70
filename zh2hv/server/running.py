"""Listening, warming up and stopping."""

import gc
import logging
import os
import signal
import socket
import sys
from threading import Event

import uvicorn
from starlette.types import ASGIApp

from zh2hv.errors import InputError
from zh2hv.server import limits, speaking
from zh2hv.server.encoding import ENCODINGS
from zh2hv.server.reading import Reader
from zh2hv.server.schemas import ConvertRequest, SpeechRequest
from zh2hv.synth.core import Core
from zh2hv.tables import rows

_SEND_BUFFER_BYTES = 1 << 17
_SWITCH_SECONDS = 0.001  # How long a worker may keep the event loop waiting for the interpreter's lock.


def listen(host: str, port: int) -> socket.socket:
    try:
        # A name such as localhost may stand for both families. Every client tries IPv4.
        family, _, _, _, address = min(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM))
        listener = socket.create_server(address, family=family, backlog=1024)
    except (OSError, UnicodeError) as error:
        number = getattr(error, "errno", None) or 0
        cause = os.strerror(number).lower() if number > 0 else "no such host"
        raise InputError(f"cannot listen on {host} port {port}: {cause}") from error
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    # With the system's megabytes of buffer, a player that reads in real time would seem to have stalled.
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SEND_BUFFER_BYTES)
    if hasattr(socket, "TCP_USER_TIMEOUT"):  # A reply that nobody reads would be held, and delay a stop.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, round(2000 * limits.STALL_SECONDS))
    return listener


def warm_up(reader: Reader, core: Core) -> None:
    """Load the tables, models and encoders now, so that the first client does not wait for them."""
    texts = [text for text, *_ in rows("rules/warm_up.tsv")]
    reader.read(texts, ConvertRequest(text=texts), None, None)
    for voice, encoding in zip(("K0", "K1"), ("mp3", "opus"), strict=True):
        first, *_ = reader.read(texts, SpeechRequest(input=texts[0]), voice, None)
        list(speaking.audio(first.script, ENCODINGS[encoding].audio_format, core.rate, core, Event()))
    gc.freeze()
    gc.set_threshold(2000)  # The command seldom collects, but here a dropped request can leave a large cycle.


def server_for(app: ASGIApp) -> uvicorn.Server:
    """From here on, SIGTERM lets the running requests finish and then ends the run."""
    logging.basicConfig(format="zh2hv: %(message)s", level=logging.WARNING)
    # A stream that we cut short is no fault, or has been logged already.
    logging.getLogger("uvicorn.error").addFilter(lambda record: "without completing" not in str(record.msg))
    sys.setswitchinterval(_SWITCH_SECONDS)
    # No access log: an address may hold the user's text.
    config = uvicorn.Config(
        app, log_config=None, access_log=False, server_header=False, lifespan="off", ws="none", workers=1
    )
    server = uvicorn.Server(config)
    # uvicorn passes the signal on when it has finished, which would otherwise kill the process.
    signal.signal(signal.SIGTERM, lambda *_: setattr(server, "should_exit", True))
    return server
