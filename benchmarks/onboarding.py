"""Times onboarding's three bulk jobs on a temporary hub: python -m benchmarks.onboarding --size 10000."""

import argparse

from benchmarks.hub import temporary_hub

MAX_SIZE = 50_000  # the rows that one upload may hold


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=10_000, help="the number of points (default: %(default)s)")
    size = parser.parse_args().size
    if not 10 <= size <= MAX_SIZE:
        parser.error(f"the size must be from 10 to {MAX_SIZE}")
    with temporary_hub():
        from benchmarks import onboarding_jobs  # needs the settings

        onboarding_jobs.run(size)


if __name__ == "__main__":
    main()
