"""Small markets, built row by row, then loaded and settled as the commands would."""

import csv
import tempfile
from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, date, datetime
from decimal import Decimal
from pathlib import Path

from lxml import etree

from flexhub.market.layout import TABLES
from flexhub.market.loading import load_market
from foundation.calendar import BRUSSELS, Month, days_from, format_quarter, quarter_of, quarters_of
from registry.access import COMMAND_LINE
from settlement.files.export import write_result
from settlement.models import Run
from settlement.runs.operations import start_run
from settlement.runs.steps import calculate_here
from tests.support.factories import ean, enterprise_number

NOW = datetime(2030, 1, 1, tzinfo=UTC)
SINCE = "2020-01-01"
ROLES = {
    "DSO": "DSO",
    "OTHER_DSO": "DSO",
    "TSO": "TSO FRP",
    "FSP": "FSP",
    "RIVAL": "FSP supplier BRP",
    "SUPPLIER": "supplier",
    "OTHER_SUPPLIER": "supplier",
    "BRP_FSP": "BRP",
    "BRP_A": "BRP",
    "BRP_B": "BRP",
    "BRP_C": "BRP",
}
DSO, OTHER_DSO, TSO, FSP, RIVAL, SUPPLIER, OTHER_SUPPLIER, BRP_FSP, BRP_A, BRP_B, BRP_C = NUMBERS = [
    enterprise_number(number) for number in range(1, len(ROLES) + 1)
]


def q(text):
    """The quarter of a Brussels clock time, or of one with an offset."""
    moment = datetime.fromisoformat(text)
    return quarter_of(moment if moment.tzinfo else moment.replace(tzinfo=BRUSSELS))


class Market:
    """Powers are in kW, as in the files."""

    def __init__(self):
        self.tables = defaultdict(list)
        self.values = {}
        for number, (name, roles) in zip(NUMBERS, ROLES.items(), strict=True):
            self.add("parties", enterprise_number=number, name=name.replace("_", " ").title(), roles=roles)
        self.add("contracts", kind="brp-designation", fsp=FSP, counterparty=BRP_FSP)
        self.add("contracts", kind="brp-designation", fsp=RIVAL, counterparty=RIVAL)

    def add(self, table, **row):
        if any(column.name == "first_day" and column.required for column in TABLES[table]):
            row.setdefault("first_day", SINCE)
        self.tables[table].append(row)
        return row

    def head(self, *, supplier=SUPPLIER, brp=BRP_A, **fields):
        usual = {"ean": ean(len(self.tables["head_points"]) + 1), "dso": DSO, "region": "Flanders", "voltage": "MV"}
        usual |= {"grid_user": "Site", "offtake_kva": 30000, "injection_kva": 30000}
        head = self.add("head_points", **usual | fields)["ean"]
        if supplier:
            self.add("supply", head_point=head, direction="both", supplier=supplier, brp=brp)
        return head

    def service(self, head, *, up=10000, down=10000, **fields):
        usual = {"delivery_point": head, "head_point": head, "fsp": FSP, "product": "mFRR", "baseline": "BL01"}
        return self.add("services", max_up_kw=up, max_down_kw=down, **usual | fields)["delivery_point"]

    def point(self, *, supplier=SUPPLIER, brp=BRP_A, head=None, **service):
        return self.service(self.head(supplier=supplier, brp=brp, **head or {}), **service)

    def activate(self, start, ordered, points, *, requested=None, **fields):
        """`ordered` is one value or one per quarter. The request comes ten minutes before the start, unless given."""
        first = q(start)
        reference = fields.pop("activation", f"A{len({row['activation'] for row in self.tables['activations']}) + 1}")
        requested = requested or datetime.fromtimestamp(first * 900 - 600, UTC).isoformat()
        usual = {"activation": reference, "fsp": FSP, "kind": "mfrr-free", "requested_at": requested}
        for place, kw in enumerate(ordered if isinstance(ordered, list) else [ordered]):
            span = {"start": format_quarter(first + place), "end": format_quarter(first + place + 1)}
            self.add("activations", ordered_kw=kw, **span, **usual | fields)
        for point, kw in (points if isinstance(points, dict) else dict.fromkeys(points, 1)).items():
            self.add("notices", activation=reference, ean=point, notified_kw=kw)
        return reference

    def meter(self, point, start, *kws):
        """Consecutive quarters. None removes a value."""
        for place, kw in enumerate(kws):
            self.values[point, q(start) + place] = kw

    def flat(self, point, first_day, last_day, kw):
        for day in days_from(date.fromisoformat(first_day), date.fromisoformat(last_day)):
            self.values |= {(point, quarter): kw for quarter in quarters_of(day)}

    def moves(self, point, start, baseline, *measured):
        """Values for a last-quarter baseline, with the usual request."""
        self.meter(point, format_quarter(q(start) - 2), baseline, baseline, *measured)

    def write(self, folder):
        (folder / "meter").mkdir(parents=True)
        for name, rows in self.tables.items():
            named = {column for row in rows for column in row}
            header = [column.name for column in TABLES[name] if column.required or column.name in named]
            _write(folder / f"{name}.csv", header, ([row.get(column) for column in header] for row in rows))
        if values := [(point, format_quarter(at), kw) for (point, at), kw in self.values.items() if kw is not None]:
            _write(folder / "meter" / "quarters.csv", ["ean", "start", "net_kw"], values)
        return folder

    def load(self, **options):
        with tempfile.TemporaryDirectory() as name:
            return load_market(self.write(Path(name) / "market"), now=NOW, **options)

    def settle(self, month="2025-06", **options):
        self.load()
        return settle(month, **options)


def _write(path, header, rows):
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows([header, *rows])


def _read(path):
    if not path.exists():
        return []
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


@dataclass
class Outcome:
    """What `settle --out` wrote. An observation holds every field of the series around it, and its file's `type`."""

    run: Run
    volumes: list[dict]
    corrections: list[dict]
    gaps: list[dict]
    observations: list[dict]
    files: dict[str, bytes]

    def column(self, name, point=None, activation=None):
        rows = [row for row in self.volumes if point in (None, row["delivery_point"])]
        return [Decimal(row[f"{name}_kw"]) for row in rows if activation in (None, row["activation"])]

    def delivered(self, point=None, activation=None):
        return self.column("delivered", point, activation)

    def baseline(self, point=None, activation=None):
        return self.column("baseline", point, activation)

    def corrected(self):
        """Per BRP and role, over all quarters."""
        sums = defaultdict(Decimal)
        for row in self.corrections:
            sums[row["brp"], row["role"]] += Decimal(row["correction_kw"])
        return dict(sums)

    def observed(self, file_type, *fields):
        rows = [row for row in self.observations if row["type"] == file_type]
        return sorted((*(row[field] for field in fields), Decimal(row["Quantity"])) for row in rows)

    def missing(self):
        return [(gap["delivery_point"], gap["start"][:16], gap["end"][:16]) for gap in self.gaps]


def read_outcome(folder, run=None):
    observations = []
    for path in sorted(folder.glob("*.xml")):
        for observation in etree.parse(path).iter("Observation"):
            holders = [observation, *observation.iterancestors()]
            fields = {leaf.tag: leaf.text for holder in holders for leaf in holder if not len(leaf)}
            observations.append({"type": path.name[:5], **fields})
    tables = [_read(folder / f"{name}.csv") for name in ("volumes", "corrections", "gaps")]
    return Outcome(run, *tables, observations, {path.name: path.read_bytes() for path in folder.iterdir()})


def outcome_of(run):
    with tempfile.TemporaryDirectory() as name:
        write_result(run, Path(name))
        return read_outcome(Path(name), run)


def settle(month="2025-06", **options):
    run = start_run(actor=COMMAND_LINE, month=Month.parse(month), now=NOW, **options)
    calculate_here(run)
    return outcome_of(run)
