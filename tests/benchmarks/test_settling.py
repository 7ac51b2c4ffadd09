import re
import subprocess
import sys
from pathlib import Path


def test_the_settling_benchmark_agrees_with_pandas_and_judges_each_target():
    options = ["--size=12", "--small=8", "--both-directions", "--afterwards"]
    command = [sys.executable, "-m", "benchmarks.settling", *options]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    assert "432 meter rows" in done.stdout
    assert "240 result rows" in done.stdout
    assert "on 12 points, which agree" in done.stdout
    assert len(re.findall(r"at (?:least|most) [\d.]+ +(?:met|missed)$", done.stdout, re.MULTILINE)) == 5
    assert "Correction: files, compare" in done.stdout
