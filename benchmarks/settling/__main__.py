"""Times a month's settlement, from the database to stored volumes and XML, on real Celery workers.

One market grows from a few points, which warm the worker up, to the small size and then to the full size. One worker
settles each, and two settle the last again. Every target compares times from this one command.
"""

import argparse

from benchmarks.hub import temporary_hub

FEWEST_POINTS = 8


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.settling", description=__doc__)
    parser.add_argument("--size", type=int, default=100_000, help="the number of points (default: %(default)s)")
    parser.add_argument("--small", type=int, help="the smaller market's points (default: a tenth of the size)")
    parser.add_argument("--sample", type=int, default=100, help="the points that pandas settles (default: %(default)s)")
    parser.add_argument("--both-directions", action="store_true", help="store offtake and injection, not net values")
    parser.add_argument("--afterwards", action="store_true", help="also time the regulator's report and a correction")
    options = parser.parse_args()
    small = options.size // 10 if options.small is None else options.small
    if not FEWEST_POINTS <= small < options.size:
        parser.error(f"the smaller market needs at least {FEWEST_POINTS} points, and fewer than the size")
    if options.sample < 1:
        parser.error("the sample needs at least one point")
    with temporary_hub():
        from benchmarks.settling import measuring  # needs the settings

        measuring.run(
            size=options.size,
            small=small,
            sample=options.sample,
            both_directions=options.both_directions,
            afterwards=options.afterwards,
        )


if __name__ == "__main__":
    main()
