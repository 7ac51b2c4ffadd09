"""How much is read, and the error that ends the reading of a file."""

from dataclasses import dataclass

MB = 1_000_000

MAX_LINE_BYTES = 100_000
MAX_COLUMNS = 1000
MAX_ROWS_ABOVE_HEADER = 100
MAX_SHEETS = 100
MAX_UNPACKED_BYTES = 500 * MB
MAX_WORKBOOK_MEMORY = 2000 * MB
MAX_WORKBOOK_SECONDS = 300
MAX_PROBLEMS = 100_000


@dataclass(frozen=True)
class Size:
    max_bytes: int
    max_rows: int


HELD_IN_MEMORY = Size(max_bytes=1000 * MB, max_rows=5_000_000)
STREAMED = Size(max_bytes=100_000 * MB, max_rows=2_000_000_000)


class Unreadable(Exception):
    """The rest of a file cannot be read."""

    def __init__(self, message: str, *, row: int | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.row = row
