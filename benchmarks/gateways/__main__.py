"""Times the consumer of four-second data on a temporary hub: python -m benchmarks.gateways --size 10000."""

import argparse

from benchmarks.hub import temporary_hub


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=10_000, help="the number of points (default: %(default)s)")
    parser.add_argument(
        "--steps", type=int, default=15, help="four-second steps at the real pace (default: %(default)s)"
    )
    options = parser.parse_args()
    if options.size < 1 or options.steps < 1:
        parser.error("the size and the steps must be at least 1")
    with temporary_hub():
        from benchmarks.gateways import measuring  # needs the settings

        measuring.run(options.size, options.steps)


if __name__ == "__main__":
    main()
