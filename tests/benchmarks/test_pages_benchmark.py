import re
import subprocess
import sys
from pathlib import Path


def test_the_pages_benchmark_gets_every_page_and_export_and_judges_each_run():
    command = [sys.executable, "-m", "benchmarks.pages", "--size=24", "--clicks=1", "--pause=0.01"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    assert re.findall(r"^all +(\d+) ", done.stdout, re.MULTILINE) == ["8", "24", "8"]
    assert len(re.findall(r"at least 95%: (?:met|missed)$", done.stdout, re.MULTILINE)) == 3
    assert len(re.findall(r"export=csv +24 ", done.stdout)) == 2
