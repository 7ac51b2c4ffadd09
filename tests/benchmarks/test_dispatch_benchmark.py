import re
import subprocess
import sys

from tests.support.hub import CHECKOUT


def test_the_dispatch_benchmark_finds_every_step_dispatched_and_judges_its_target():
    command = [sys.executable, "-m", "benchmarks.dispatch", "--size=20", "--quarters=2"]
    done = subprocess.run(command, cwd=CHECKOUT, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    assert re.search(r"^20 bids, 450 steps: .* (met|missed)$", done.stdout, re.MULTILINE)
