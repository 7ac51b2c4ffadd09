"""What a backup says about itself. A field that is added later needs a default, so that older backups still open."""

import json
from dataclasses import asdict, dataclass, fields
from datetime import datetime

from django.utils import timezone


@dataclass(frozen=True)
class Table:
    columns: list[str]
    rows: int


@dataclass(frozen=True)
class Partition:
    name: str
    parent: str
    bounds: str  # as PostgreSQL writes them: FOR VALUES FROM (1) TO (2)


@dataclass(frozen=True)
class Sample:
    """One of the hub's encrypted secrets, by which to tell whether a key is the right one."""

    purpose: str
    encrypted: str


@dataclass(frozen=True)
class Manifest:
    release: str
    made_at: str
    postgresql: int
    migrations: list[tuple[str, str]]
    tables: dict[str, Table]
    partitions: list[Partition]
    # The next number of each, by `table.column`, or by its own name if no column owns it.
    sequences: dict[str, int]
    # The SHA-256 of each waiting upload, by its place in Django's storage.
    files: dict[str, str]
    sample: Sample | None
    secret_key: str | None

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())

    @property
    def moment(self) -> str:
        return f"{timezone.localtime(datetime.fromisoformat(self.made_at)):%Y-%m-%d %H:%M:%S %Z}"

    def to_json(self) -> bytes:
        return json.dumps(asdict(self), indent=1).encode()

    @classmethod
    def from_json(cls, text: bytes) -> "Manifest":
        """Passes over the fields of a later release, so that its backup can be refused for what it is."""
        known = {field.name for field in fields(cls)}
        values = {name: value for name, value in json.loads(text).items() if name in known}
        values["migrations"] = [(app, name) for app, name in values["migrations"]]
        values["tables"] = {name: Table(**table) for name, table in values["tables"].items()}
        values["partitions"] = [Partition(**partition) for partition in values["partitions"]]
        values["sample"] = values["sample"] and Sample(**values["sample"])
        return cls(**values)
