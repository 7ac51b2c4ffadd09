import pytest
from openpyxl import Workbook

from foundation.problems import Problems
from foundation.tables import read_table


class Result:
    def __init__(self, table, problems):
        self.frame, self.readable = table.frame, table.readable
        self.problems = [str(problem) for problem in problems]
        self.assumptions = [str(assumption) for assumption in problems.assumptions]
        self.places = [(problem.row, problem.column) for problem in problems]

    def __getitem__(self, name):
        return self.frame[name].tolist()


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Read text, bytes, a workbook, or a list of rows for a workbook's one sheet."""
    path = tmp_path_factory.mktemp("tables") / "table"

    def read(content, *columns):
        if isinstance(content, list):
            rows, content = content, Workbook()
            for row in rows:
                content.active.append(row)
        if isinstance(content, Workbook):
            content.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        problems = Problems()
        return Result(read_table(path, columns, problems, name="t"), problems)

    return read
