"""Reads a file of unified requests, or the older FCR file of annex 5. A bad cell spoils only its own row."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from foundation.pages.parts import Text
from foundation.problems import Problems
from foundation.tables import Column, cells, read_table
from foundation.tables.cells import Cell
from foundation.tables.limits import MAX_PROBLEMS, MB, Unreadable
from onboarding.conditions.candidates import Unmet
from onboarding.conditions.codes import Code
from onboarding.unified import bundles
from onboarding.unified.fields import FIELDS
from onboarding.unified.types import INACTIVE, Part, RequestType
from onboarding.unified.wishes import Fault, Wish, read
from registry.terms import Product, Voltage

MAX_ROWS = 50_000
# Each row keeps its own copy, also of a scan that rows share.
MAX_STORED_SCAN_BYTES = 1000 * MB


def _column(name: str, cell: Cell, aliases: Sequence[str] = (), *, required: bool = False) -> Column:
    forgiving = Cell(partial(read, cell), cell.evidence)
    return Column(name, forgiving, required=required, aliases=aliases, may_be_empty=True)


@dataclass(frozen=True)
class Layout:
    columns: Sequence[Column]
    hints: dict[str, Text]
    wish_of: Callable[[dict[str, Any]], Wish]

    @property
    def for_the_template(self) -> list[Column]:
        """With the plain cells by which a template tells EANs and dates."""

        def plain(column: Column) -> Cell:
            named = column.name in ("head_point", "delivery_point", "group", "fsp", "system_operator")
            return cells.EAN if named else cells.DAY if column.cell.evidence == "dates" else cells.TEXT

        return [replace(column, cell=plain(column)) for column in self.columns]


_MANDATE = _column("mandate", cells.text(300), ["Mandaat"])
_MANDATE_HINT = gettext_lazy("The name of its scan in the ZIP. Not needed if the file's name holds the EAN.")
UNIFIED = Layout(
    [
        *(
            _column(name, one.cell, one.aliases, required=name in ("request_type", "start_date", "head_point"))
            for name, one in FIELDS.items()
        ),
        _MANDATE,
    ],
    {name: one.hint for name, one in FIELDS.items()} | {"mandate": _MANDATE_HINT},
    Wish.of,
)


def _fcr_wish(row: dict[str, Any]) -> Wish:
    wish = Wish.of(row | {"request_type": RequestType.RT002.value, "product": Product.FCR.value})
    voltage, power = row["voltage"], row["flexible_power_kw"]
    wish.faults |= {
        name: row[name].message for name in ("voltage", "flexible_power_kw") if isinstance(row[name], Fault)
    }
    if row["contract_status"] is None:
        wish.faults["contract_status"] = cells.must_be_filled()
    if voltage in (Voltage.MV, Voltage.HV):
        wish.unmet.append(Unmet(Code.VOLTAGE, _("The FCR file is only for low voltage.")))
    if row["contract_status"] == INACTIVE and isinstance(power, int) and power:
        wish.unmet.append(Unmet(Code.UNDEFINED, _("To end a service, set its flexible power to 0 too.")))
    return wish


_VOLTAGES = {"LS": Voltage.LV, "MS": Voltage.MV, "HS": Voltage.HV}
_FCR_HEADINGS = {
    "start_date": ["Timeslice Startdate", "Timeslice Begindatum"],
    "end_date": ["Timeslice Enddate", "Timeslice Einddatum"],
    "delivery_point": ["EAN Delivery Point", "EAN Leveringspunt"],
    "head_point": ["EAN-Headpoint", "EAN-Hoofdpunt"],
    "contract_status": ["Active Status", "Actieve Status"],
    "direction": ["Direction Delivery Point", "Richting Leveringspunt"],
    "flexible_power_kw": ["Flexible Power FCR", "Flexibel vermogen FCR"],
    "delivery_point_info": ["Customer info Delivery Point", "Klantinfo Leveringspunt"],
}
_FCR_NEEDS = ("start_date", "head_point", "contract_status", "flexible_power_kw")
FCR = Layout(
    [
        *(_column(name, FIELDS[name].cell, also, required=name in _FCR_NEEDS) for name, also in _FCR_HEADINGS.items()),
        _column("voltage", cells.choice(Voltage, _VOLTAGES), ["Voltage Level", "Spanningsniveau"]),
        _MANDATE,
    ],
    {
        **{name: " / ".join(also) for name, also in _FCR_HEADINGS.items()},
        "voltage": "Voltage Level / Spanningsniveau",
        "mandate": _MANDATE_HINT,
    },
    _fcr_wish,
)


def read_wishes(path: Path, layout: Layout, problems: Problems, *, name: str) -> dict[int, Wish]:
    """By row number. `problems` only gets what makes the whole file unusable."""
    try:
        with bundles.opened(path) as bundle:
            return _read(bundle, layout, problems, name)
    except Unreadable as error:
        problems.add(error.message, file=name)
        return {}


def _read(bundle: bundles.Bundle, layout: Layout, problems: Problems, name: str) -> dict[int, Wish]:
    found = Problems(keep=MAX_PROBLEMS)
    table = read_table(bundle.table, layout.columns, found, name=name, stop_past=MAX_ROWS)
    problems.assumptions += found.assumptions
    if not table.readable:
        for problem in found.kept:
            problems.add(problem.message, file=name, row=problem.row, column=problem.column)
        return {}
    if len(table.frame) + len(found) > MAX_ROWS:
        raise Unreadable(_("A file may hold at most %d requests. Split it.") % MAX_ROWS)
    wishes: dict[int, Wish] = defaultdict(lambda: Wish({}))
    for row in table.frame.to_dict("records"):
        wishes[row["row"]] = _with_its_scan(layout.wish_of(row), row["mandate"], bundle)
    for problem in found.kept:  # rows that could not be split into cells
        wishes[problem.row or 0].faults[""] = problem.message
    if not wishes:
        raise Unreadable(_("The file has a header but no requests."))
    if sum(len(wish.scan.file.content) for wish in wishes.values() if wish.scan) > MAX_STORED_SCAN_BYTES:
        text = _("The rows' mandates together may take at most %d MB. Split the file.")
        raise Unreadable(text % (MAX_STORED_SCAN_BYTES // MB))
    return dict(sorted(wishes.items()))


def _with_its_scan(wish: Wish, named: str | Fault | None, bundle: bundles.Bundle) -> Wish:
    if wish.ends or wish.parts <= {Part.GROUP}:
        return wish
    if isinstance(named, Fault):
        wish.faults["mandate"] = named.message
        return wish
    try:
        wish.scan = bundle.scan(named or "", wish.ean)
    except ValueError as cause:
        wish.unmet.append(Unmet(Code.NO_MANDATE, str(cause)))
    return wish
