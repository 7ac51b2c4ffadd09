import re
import subprocess
import sys

from tests.support.hub import CHECKOUT


def test_the_import_benchmark_reads_back_what_it_wrote_and_judges_each_target():
    options = ["--size", "2000", "--small", "0", "--days", "2", "--only", "unsorted", "--only", "both"]
    command = [sys.executable, "-m", "benchmarks.importing", *options]
    done = subprocess.run(command, cwd=CHECKOUT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert re.findall(r": (\w+).* at most \d+  (?:met|missed)\n", done.stdout) == ["memory", "time", "disk"] * 2
