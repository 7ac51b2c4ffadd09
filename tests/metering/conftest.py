from itertools import count

import pytest

from foundation.problems import Problems
from metering.files.listing import net_values
from metering.operations import import_meter_files
from tests.metering.samples import A, B


class Listing:
    def __init__(self, path):
        problems = Problems()
        with net_values(path, "m.csv", problems) as rows:
            self.rows = [(ean, start, str(kw)) for ean, start, kw in rows]
        self.problems = [str(problem) for problem in problems]
        self.places = [(problem.row, problem.column) for problem in problems]

    @property
    def values(self):
        """Each quarter's clock time and offset, with its kW."""
        assert self.problems == []
        return [(start[11:16] + start[19:22], float(kw)) for _ean, start, kw in self.rows]


@pytest.fixture(scope="session")
def write(tmp_path_factory):
    folder, numbers = tmp_path_factory.mktemp("meter"), count()

    def write(content):
        path = folder / f"{next(numbers)}.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture(scope="session")
def read(write):
    return lambda content: Listing(write(content))


@pytest.fixture
def store(db, write):
    """Import texts as the files 1.csv, 2.csv and so on. Gives the outcome and the problems."""

    def store(*contents, known_eans=None, problems=None, **options):
        problems = Problems() if problems is None else problems
        files = [(write(content), f"{number}.csv") for number, content in enumerate(contents, 1)]
        known_eans = known_eans or {A: A, B: B}
        outcome = import_meter_files(files, known_eans=known_eans, problems=problems, source="a test", **options)
        return outcome, [str(problem) for problem in problems]

    return store
