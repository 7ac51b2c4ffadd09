"""The tables of a market folder, filled a chunk at a time and kept on disk until they are whole."""

import csv
import io
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from tempfile import TemporaryFile
from typing import IO, Any, TextIO

from flexhub.market.layout import TABLES
from foundation.tables.writing import guarded
from registry.models import Party
from registry.terms import MARKET_ROLES, Role


class Tables(ExitStack):
    def __init__(self) -> None:
        super().__init__()
        self._files: dict[str, tuple[TextIO, Any]] = {}
        self._parties = Party.objects.in_bulk()
        self._roles: dict[int, set[Role]] = defaultdict(set)

    def add(self, table: str, **row: Any) -> None:
        """A table has the columns of its first row, and those that a market folder requires."""
        if table not in self._files:
            text = self.enter_context(io.TextIOWrapper(TemporaryFile(), "utf-8", newline=""))  # noqa: SIM115
            header = [column.name for column in TABLES[table] if column.required or column.name in row]
            writer = csv.DictWriter(text, header)
            writer.writeheader()
            self._files[table] = text, writer
        self._files[table][1].writerow({name: guarded(value) for name, value in row.items()})

    def party(self, key: int, role: Role) -> str:
        """Its enterprise number. Only the parties named this way are in the folder, in the roles that they had."""
        self._roles[key].add(role)
        return self._parties[key].enterprise_number

    def finish(self) -> Iterator[tuple[str, IO[bytes]]]:
        for key, held in sorted(self._roles.items()):
            party, roles = self._parties[key], " ".join(role for role in MARKET_ROLES if role in held)
            self.add("parties", enterprise_number=party.enterprise_number, name=party.name, roles=roles)
        for name in TABLES:
            if name in self._files:
                text = self._files[name][0]
                text.seek(0)
                yield f"{name}.csv", text.buffer
