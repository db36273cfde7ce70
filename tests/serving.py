"""A real `zh2hv serve` on loopback. Importing this skips a test module where the extra is absent.

from serving import serving

with serving("--api-key", "secret") as server:
    httpx.get(f"{server.url}/health")
"""

import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

for _module in "fastapi", "uvicorn":
    pytest.importorskip(_module, reason="the server's tests need the extra zh2hv[server]")

_PATIENCE = 60


@dataclass
class Server:
    process: subprocess.Popen
    log_path: Path
    url: str = ""  # With no slash at the end.

    @property
    def log(self):
        """All that it has written to standard output and standard error."""
        return self.log_path.read_text(encoding="utf-8")


@contextmanager
def serving(*options, env=None, prelude=""):
    """Start a server, and stop it afterwards. `prelude` is Python that its process runs first."""
    program = f"{prelude}\nimport sys, zh2hv.cli\nsys.exit(zh2hv.cli.main())"
    command = [sys.executable, "-c", program, "serve", "--port", "0", *map(str, options)]
    inherited = {name: value for name, value in os.environ.items() if name != "ZH2HV_API_KEY"}
    with TemporaryDirectory() as folder:
        log_path = Path(folder, "log")
        with log_path.open("wb") as log:
            process = subprocess.Popen(command, stdout=log, stderr=log, env=inherited | (env or {}))
        server = Server(process, log_path)
        try:
            wait_until(lambda: process.poll() is not None or re.search(r"listening on .*\n", server.log))
            assert process.poll() is None, server.log
            server.url = re.search(r"listening on (\S+)", server.log)[1]
            yield server
        finally:
            process.kill()
            process.wait()


def wait_until(condition):
    deadline = time.monotonic() + _PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
