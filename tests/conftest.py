import io
import os
import sys

import pytest
from hypothesis import HealthCheck, settings

from zh2hv.cli import main

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # As in the command, so that both give the same samples.

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=300,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", params=["builtin", pytest.param("neural", marks=pytest.mark.neural)])
def core(request):
    """The name of each core that must pass the tests of the sound."""
    return request.param


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    """Run the command in this process, in an empty folder; return its status, output and messages."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=b""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        return main(arguments), *capsys.readouterr()

    return run


def pytest_addoption(parser):
    parser.addoption("--neural", action="store_true", help="also test the neural core, with its real model")


def pytest_runtest_setup(item):
    if item.get_closest_marker("neural") and not item.config.getoption("neural"):
        pytest.skip("the neural core's tests download its model; pass --neural to run them")
