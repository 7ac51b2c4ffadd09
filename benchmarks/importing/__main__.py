"""Imports generated meter files into a temporary hub, each in a process of its own, and checks what was stored.

The floor is pyarrow's parse of the same file on all cores, plus a binary COPY of the finished rows into the same table.
Each file is also imported at a smaller size, to show how memory depends on it.
"""

import argparse

from benchmarks.hub import temporary_hub
from benchmarks.importing.files import CASES, MAX_DAYS


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.importing", description=__doc__)
    parser.add_argument("--size", type=int, default=30_000_000, help="the values in a file (default: %(default)s)")
    parser.add_argument("--small", type=int, help="those in the smaller file, 0 for none (default: a quarter as many)")
    parser.add_argument("--days", type=int, default=31, help="the days in a file (default: %(default)s)")
    parser.add_argument("--only", choices=CASES, action="append", help="just this file; may be repeated")
    options = parser.parse_args()
    small = options.size // 4 if options.small is None else options.small
    if not 0 <= small < options.size:
        parser.error("the size must be above 0, and above that of the smaller file")
    if not 1 <= options.days <= MAX_DAYS:
        parser.error(f"the days must be from 1 to {MAX_DAYS}")
    with temporary_hub() as folder:
        from benchmarks.importing import measuring  # needs the settings

        measuring.run(folder, options.only or list(CASES), size=options.size, small=small, days=options.days)


if __name__ == "__main__":
    main()
