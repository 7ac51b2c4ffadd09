"""The four XML files of C8/05. The source draws their structure; the root names and the schema are ours."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any
from uuid import UUID

from lxml import etree

from foundation.calendar import BRUSSELS, Month, start_of
from foundation.power import format_kw
from registry.terms import Regime, Role
from settlement.files.models import FileType
from settlement.runs.results import Portfolio

SCHEMA = Path(__file__).with_name("toe.xsd")

_FIELDS: dict[str, Callable[[Portfolio], str]] = {
    "FSPEnterpriseNumber": lambda series: series.fsp.enterprise_number,
    "SupplierEnterpriseNumber": lambda series: series.supplier.enterprise_number,
    "BRPEnterpriseNumber": lambda series: series.brp.enterprise_number,
    "SDPSupply": lambda series: series.supply_point,
    "Regime": lambda series: series.regime,
    "SupplyDirection": lambda series: "Injection" if series.injection else "Off-take",
    "DeliveryDirection": lambda series: "DeliveryDown" if series.down else "DeliveryUp",
}


@dataclass(frozen=True)
class Level:
    """A kind of series: the element that counts them, their tag, and the fields that tell them apart."""

    counter: str
    tag: str
    fields: tuple[str, ...]

    def key(self, series: Portfolio) -> tuple[str, ...]:
        return tuple(_FIELDS[field](series) for field in self.fields)


def _level(name: str, *fields: str) -> Level:
    return Level(f"{name}Counter", f"{name}Series", fields)


def _time_series(*fields: str) -> Level:
    return Level("DirectionCounter", "ToETimeSeries", fields)


@dataclass(frozen=True)
class Layout:
    root: str
    role: Role
    receiver: str  # the Portfolio field that names it
    regimes: tuple[Regime, ...]
    levels: tuple[Level, ...]


_AGGREGATED = (Regime.CSM, Regime.OPT_OUT)
_BY_DIRECTIONS = _time_series("SupplyDirection", "DeliveryDirection")
_BY_FSP = _level("FSP", "FSPEnterpriseNumber", "Regime")
_BY_BRP = _level("BRP", "BRPEnterpriseNumber")

LAYOUTS = {
    FileType.TOE01: Layout(
        "AggregatedToEVolumesForFSP",
        Role.FSP,
        "fsp",
        _AGGREGATED,
        (_level("Supplier", "SupplierEnterpriseNumber", "Regime"), _BY_BRP, _BY_DIRECTIONS),
    ),
    FileType.TOE02: Layout(
        "AggregatedToEVolumesForSupplier", Role.SUPPLIER, "supplier", _AGGREGATED, (_BY_BRP, _BY_FSP, _BY_DIRECTIONS)
    ),
    FileType.TOE03: Layout(
        "IndividualToEVolumesForSupplier",
        Role.SUPPLIER,
        "supplier",
        (Regime.PASS_THROUGH,),
        (_level("SDPSupply", "SDPSupply", "Regime", "SupplyDirection"), _time_series("DeliveryDirection")),
    ),
    FileType.TOE04: Layout(
        "AggregatedToEVolumesForBRP",
        Role.BRP,
        "brp",
        _AGGREGATED,
        (_level("Supplier", "SupplierEnterpriseNumber"), _BY_FSP, _BY_DIRECTIONS),
    ),
}


@cache
def schema() -> Any:
    return etree.XMLSchema(etree.parse(SCHEMA))


def render(
    layout: Layout, series: Sequence[Portfolio], *, receiver: str, month: Month, transaction_id: UUID, now: datetime
) -> bytes:
    root = etree.Element(layout.root)
    _leaves(root, TransactionID=transaction_id, MessageCreationDateTime=_moment(now), ReceiverID=receiver)
    _nest(root, layout.levels, series, month)
    schema().assertValid(root)
    content: bytes = etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)
    return content


def sizes_by_quarter(series: Iterable[Portfolio]) -> list[tuple[int, int]]:
    """Series of one sign added up, as (quarter, watts above zero) in time order."""
    sums: dict[int, int] = {}
    for one in series:
        for quarter, watts in zip(one.quarters, one.watts, strict=True):
            sums[quarter] = sums.get(quarter, 0) + abs(watts)
    return sorted(sums.items())


def _nest(parent: Any, levels: Sequence[Level], series: Sequence[Portfolio], month: Month) -> None:
    level, *deeper = levels
    groups = [(key, list(group)) for key, group in groupby(sorted(series, key=level.key), level.key)]
    _leaves(parent, **{level.counter: len(groups)})
    for key, group in groups:
        element = etree.SubElement(parent, level.tag)
        _leaves(element, **dict(zip(level.fields, key, strict=True)))
        if deeper:
            _nest(element, deeper, group, month)
        else:
            _observations(element, sizes_by_quarter(group), month.quarters)


def _observations(parent: Any, sizes: list[tuple[int, int]], quarters: range) -> None:
    _leaves(parent, UnitType="KWT", ObservationCounter=len(sizes))
    _leaves(
        etree.SubElement(parent, "TimeSeriesPeriod"),
        PeriodStart=_moment(start_of(quarters.start)),
        PeriodEnd=_moment(start_of(quarters.stop)),
        PeriodResolution="PT15M",
    )
    for quarter, watts in sizes:
        _leaves(
            etree.SubElement(parent, "Observation"), Position=quarter - quarters.start + 1, Quantity=format_kw(watts)
        )


def _leaves(parent: Any, **values: object) -> None:
    for tag, value in values.items():
        etree.SubElement(parent, tag).text = str(value)


def _moment(moment: datetime) -> str:
    return moment.astimezone(BRUSSELS).isoformat(timespec="milliseconds")
