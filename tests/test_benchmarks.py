import subprocess
import sys
from pathlib import Path

import pytest

BENCHMARKS = Path(__file__).parents[1] / "benchmarks"


@pytest.mark.skipif(sys.platform != "linux", reason="the benchmarks need Linux")
@pytest.mark.parametrize("name", ["prompts", "speed", "synthesis"])
def test_a_benchmark_starts(name):
    assert subprocess.check_output([sys.executable, BENCHMARKS / f"{name}.py", "--help"]).startswith(b"usage")
