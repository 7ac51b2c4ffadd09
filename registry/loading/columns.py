"""The columns of the tables of head points and supply contracts."""

from typing import Any

from foundation.tables import Column, cells
from registry.terms import Energy, Region, Split, SupplyDirection, Voltage


def optional(name: str, cell: cells.Cell, default: Any = None) -> Column:
    return Column(name, cell, required=False, default=default)


def party(name: str) -> Column:
    return Column(name, cells.ENTERPRISE_NUMBER)


REGION = cells.choice(
    Region,
    {
        "Vlaanderen": "Flanders",
        "Flandre": "Flanders",
        "Brussel": "Brussels",
        "Bruxelles": "Brussels",
        "Wallonie": "Wallonia",
    },
)
PERIOD = [Column("first_day", cells.DAY), Column("last_day", cells.DAY, may_be_empty=True)]

HEAD_POINTS = [
    Column("ean", cells.EAN),
    party("dso"),
    Column("region", REGION),
    Column("voltage", cells.choice(Voltage)),
    Column("grid_user", cells.text(200)),
    Column("offtake_kva", cells.KILO),
    Column("injection_kva", cells.KILO),
    optional("injection_ean", cells.EAN, ""),
    optional("split", cells.choice(Split), str(Split.NET)),
    optional("address", cells.text(300), ""),
    optional("zone", cells.text(100), ""),
    optional("corrected_model", cells.YES_NO, False),
    optional("energy", cells.choice(Energy), str(Energy.ELECTRICITY)),
    optional("quarter_hourly", cells.YES_NO, True),
    optional("mid_meter", cells.YES_NO, True),
    optional("energy_sharing", cells.YES_NO, False),
    optional("phases", cells.INTEGER, 3),
    optional("first_day", cells.DAY),
    optional("last_day", cells.DAY),
]
SUPPLY = [
    Column("head_point", cells.EAN),
    Column("direction", cells.choice(SupplyDirection)),
    party("supplier"),
    party("brp"),
    *PERIOD,
]
# A grid operator need not name itself.
OWN_HEAD_POINTS = [optional("dso", column.cell) if column.name == "dso" else column for column in HEAD_POINTS]
