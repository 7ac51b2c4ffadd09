"""The watchdog's errand: stop the named server of a data folder, unless a command still uses it."""

import sys
from pathlib import Path

from flexhub.embedded.postgres import Postgres
from flexhub.embedded.valkey import Valkey

if __name__ == "__main__":
    name, data_dir = sys.argv[1], Path(sys.argv[2])
    if data_dir.is_dir():
        {"postgres": Postgres, "valkey": Valkey}[name](data_dir).stop_if_unused()
