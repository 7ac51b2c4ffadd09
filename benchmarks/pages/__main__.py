"""Times the portal's pages under gunicorn, for eight users who click at once over HTTP on this machine.

They make three runs of seeded clicks: two with a pause after each page, and one with none. Every answer must be a 200
that shows what was asked for. Then one of them downloads two exports of the whole register.
"""

import argparse

from benchmarks.hub import temporary_hub

FEWEST_SERVICES = 12


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.pages", description=__doc__)
    parser.add_argument("--size", type=int, default=100_000, help="the number of services (default: %(default)s)")
    parser.add_argument("--clicks", type=int, default=30, help="per user; thrice in run 2 (default: %(default)s)")
    parser.add_argument("--pause", type=float, default=1, help="mean seconds between clicks (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="chooses the clicks (default: %(default)s)")
    options = parser.parse_args()
    if options.size < FEWEST_SERVICES:
        parser.error(f"the market needs at least {FEWEST_SERVICES} services")
    if options.clicks < 1 or options.pause < 0:
        parser.error("it takes at least one click, and a pause that is not negative")
    with temporary_hub():
        from benchmarks.pages import measuring  # needs the settings

        measuring.run(size=options.size, count=options.clicks, pause=options.pause, seed=options.seed)


if __name__ == "__main__":
    main()
