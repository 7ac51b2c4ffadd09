import re
import subprocess
import sys

from tests.support.hub import CHECKOUT
from tests.support.realtime import need_mosquitto


def test_the_gateways_benchmark_finds_every_sample_stored_and_judges_each_target():
    need_mosquitto()
    command = [sys.executable, "-m", "benchmarks.gateways", "--size=20", "--steps=1"]
    done = subprocess.run(command, cwd=CHECKOUT, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    assert len(re.findall(r"at (?:least|most) \d+ +(?:met|missed)$", done.stdout, re.MULTILINE)) == 3
