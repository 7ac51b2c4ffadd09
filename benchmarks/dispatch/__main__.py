"""Times a day of Dutch aFRR dispatch on a temporary hub: python -m benchmarks.dispatch --size 500."""

import argparse

from benchmarks.hub import temporary_hub


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.dispatch", description=__doc__)
    parser.add_argument("--size", type=int, default=500, help="the bids in each quarter-hour (default: %(default)s)")
    parser.add_argument("--quarters", type=int, default=96, help="how many to dispatch (default: %(default)s)")
    options = parser.parse_args()
    if options.size < 2 or not 1 <= options.quarters <= 96:
        parser.error("it takes at least 2 bids, and 1 to 96 quarter-hours")
    with temporary_hub():
        from benchmarks.dispatch import day  # needs the settings

        day.run(options.size, options.quarters)


if __name__ == "__main__":
    main()
