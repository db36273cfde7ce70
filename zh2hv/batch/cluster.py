"""Workers on a Dask cluster. Lines and lexicons travel with the tasks, so no files are shared."""

import logging
import pickle
import pkgutil
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from importlib import import_module
from typing import Any

from zh2hv import extras
from zh2hv.answers import Answer, Answerer
from zh2hv.batch.recipe import edition
from zh2hv.errors import InputError
from zh2hv.version import __version__

_CONNECT_SECONDS = 10


class Cluster:
    def __init__(self, answerer: Answerer, address: str, tell: Callable[[str], None]) -> None:
        extras.require("cluster", "--scheduler", "distributed")
        # We close the client ourselves. The finalizer of one that never connected stalls, then complains.
        client = type("Client", (import_module("distributed").Client,), {"__del__": lambda _: None})
        self._address, self._tell = address, tell
        self.window = 1
        with ExitStack() as stack:
            stack.enter_context(_quiet())
            try:
                self._client = client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
            except Exception as error:  # A bad address fails in many ways.
                cause = _summary(error.__cause__ or error)
                raise InputError(f"cannot reach a Dask scheduler at {address}: {cause}") from error
            stack.callback(self._client.close)
            with self._explained():
                self._check_versions()
                # A task, not scattered data: the scheduler can make it again if its holders die.
                self._answerer = self._client.submit(bytes, pickle.dumps(answerer), pure=False)
            self._cleanup = stack.pop_all()

    def submit(self, first: int, lines: list[str]) -> "_Task":
        with self._explained():
            self.window = 3 * self._wait_for_threads()
            # As bytes, or Dask would search the lines for the names of tasks.
            request = pickle.dumps((first, lines))
            return _Task(self, self._client.submit(_answer, edition(), self._answerer, request, pure=False))

    def close(self) -> None:
        self._cleanup.close()

    def _wait_for_threads(self) -> int:
        if not (threads := self._client.nthreads()):
            self._tell(f"waiting for a worker to join {self._address}")
            self._client.wait_for_workers(1)
        return sum(threads.values()) or 1

    def _check_versions(self) -> None:
        """Ask with the standard library alone: another zh2hv might not even load our task."""
        self._wait_for_threads()
        versions = self._client.run(pkgutil.resolve_name, "zh2hv:__version__", on_error="return")
        for worker, version in versions.items():
            if isinstance(version, ImportError):
                raise InputError(f"the worker {worker} has no zh2hv; install {__version__} there")
            if isinstance(version, str) and version != __version__:
                raise InputError(f"the worker {worker} has zh2hv {version}, and this is {__version__}")

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except (OSError, CancelledError) as error:
            raise InputError(f"lost the Dask scheduler at {self._address}; run again to resume") from error
        except Exception as error:  # Anything that goes wrong on another machine is raised here.
            raise InputError(f"the cluster at {self._address} failed: {_summary(error)}") from error


class _Task:
    def __init__(self, cluster: Cluster, future: Any) -> None:
        self._cluster, self._future = cluster, future

    def result(self) -> list[Answer]:
        with self._cluster._explained():
            answers: list[Answer] = pickle.loads(self._future.result())
        return answers


def _answer(wanted: str, answerer: bytes, request: bytes) -> bytes:
    """Runs on a worker, which may have joined since the versions were checked."""
    if edition() != wanted:
        raise InputError(f"a worker has zh2hv {edition()}, and this is {wanted}")
    return pickle.dumps(_unpacked(answerer).lines(*pickle.loads(request)))


@lru_cache(maxsize=2)
def _unpacked(answerer: bytes) -> Answerer:
    unpacked: Answerer = pickle.loads(answerer)
    return unpacked


def _summary(error: BaseException) -> str:
    return str(error).strip().partition("\n")[0].rpartition(">: ")[2] or type(error).__name__


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs tracebacks for faults that it mends, and for those that we report in a line."""
    before = logging.root.manager.disable
    logging.disable()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    finally:
        logging.disable(before)
