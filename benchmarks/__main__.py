"""Runs the benchmarks one after another, each in a process and on a temporary hub of its own."""

import argparse
import subprocess
import sys

from benchmarks.onboarding import MAX_SIZE

NAMES = ("settling", "importing", "onboarding", "pages", "gateways", "dispatch")
VALUES_PER_POINT = 300  # as in the defaults: 100,000 points and 30 million values


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--size", type=int, help="the number of points, in place of each benchmark's default")
    parser.add_argument("--only", choices=NAMES, action="append", help="one benchmark; may be repeated")
    options = parser.parse_args()
    failed = False
    for name in options.only or NAMES:
        sys.stdout.write(f"\n== {name}\n")
        sys.stdout.flush()
        sized = ["--size", str(_size_for(name, options.size))] if options.size else []
        failed |= subprocess.run([sys.executable, "-m", f"benchmarks.{name}", *sized], check=False).returncode != 0
    return int(failed)


def _size_for(name: str, points: int) -> int:
    return {
        "importing": points * VALUES_PER_POINT,
        "onboarding": min(points, MAX_SIZE),
        "gateways": min(points, 10_000),
        "dispatch": min(points, 500),
    }.get(name, points)


if __name__ == "__main__":
    sys.exit(main())
