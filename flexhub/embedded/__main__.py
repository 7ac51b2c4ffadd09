"""The watchdog's errand: stop the named server of a data folder, unless a command still uses it."""

import sys
from pathlib import Path

from flexhub.embedded.postgres import Postgres
from flexhub.embedded.valkey import Valkey

if __name__ == "__main__":
    {"postgres": Postgres, "valkey": Valkey}[sys.argv[1]](Path(sys.argv[2])).stop_if_unused()
