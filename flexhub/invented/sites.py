"""The invented connections, and their rows in the register."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from flexhub.invented import parties
from flexhub.invented.loads import BUSINESSES, HOME, WORKS, Trade
from flexhub.invented.parties import BRP_OF, FSPS, HOME_FSP, INTEGRATED_FSP, SUPPLIERS, Company, Row
from foundation.calendar import DAY
from foundation.identifiers import with_check_digit
from foundation.power import to_kw
from registry.terms import Baseline, Product, Region, SupplyDirection, Voltage

TOWNS = {
    Region.FLANDERS: ("Aalter", "Beringen", "Geel", "Hoogstraten", "Ieper", "Lokeren", "Roeselare", "Tienen"),
    Region.WALLONIA: ("Andenne", "Ath", "Ciney", "Herve", "Nivelles", "Seneffe", "Virton"),
    Region.BRUSSELS: ("Anderlecht", "Evere", "Haren", "Vorst"),
}
_HEAD, _INJECTION, _SUBMETER, _GROUP = range(4)


def _ean(kind: int, serial: int) -> str:
    return with_check_digit(f"5499997{kind}{serial:09}")


def group_ean(fsp: Company, region: Region) -> str:
    return _ean(_GROUP, 10 * fsp.serial + list(Region).index(region))


@dataclass(frozen=True, slots=True)
class Site:
    """One delivery point. `serial` counts within its voltage, and its remainders spread the special cases evenly."""

    number: int
    serial: int
    voltage: Voltage
    trade: Trade
    region: Region
    town: str
    size_w: int
    fsp: Company
    supplier: Company
    switch: tuple[date, Company] | None

    @property
    def head(self) -> str:
        return _ean(_HEAD, self.number)

    @property
    def ean(self) -> str:
        return _ean(_SUBMETER, self.number) if self.voltage is Voltage.MV and self.serial % 7 == 5 else self.head

    @property
    def group(self) -> str | None:
        return group_ean(self.fsp, self.region) if self.trade is HOME else None

    @property
    def sells_injection_apart(self) -> bool:
        return self.trade.name == "Greenhouses"

    @property
    def trades_day_ahead(self) -> bool:
        return self.trade.name in ("Battery park", "Cold store")

    def power(self, *, up: bool) -> int:
        return int(round(self.size_w * (self.trade.up if up else self.trade.down), -2))


def invent_sites(count: int, days: Sequence[date], rng: random.Random) -> list[Site]:
    """A larger market has more homes, above all."""
    large = min(count, max(1, min(count // 5, 60 + count // 200)))
    works = large // 12
    voltages = [(Voltage.HV, works), (Voltage.MV, large - works), (Voltage.LV, count - large)]
    sites: list[Site] = []
    for voltage, amount in voltages:
        for serial in range(amount):
            region = rng.choices(list(TOWNS), (6, 3, 1))[0]
            if voltage is Voltage.LV:
                trade, fsp = HOME, INTEGRATED_FSP if serial % 5 == 4 else HOME_FSP
            else:
                trades = WORKS if voltage is Voltage.HV else BUSINESSES
                trade, fsp = trades[serial % len(trades)], FSPS[(0, 0, 2, 0, 1)[serial % 5]]
            supplier = fsp if fsp is INTEGRATED_FSP and rng.random() < 0.6 else rng.choice(SUPPLIERS[:3])
            others = [other for other in SUPPLIERS if other != supplier]
            switch = (rng.choice(days), rng.choice(others)) if serial % 17 == 7 else None
            size = int(rng.uniform(*trade.size_kw) * 1000)
            town = rng.choice(TOWNS[region])
            sites.append(Site(len(sites) + 1, serial, voltage, trade, region, town, size, fsp, supplier, switch))
    return sites


def head_point_rows(sites: Sequence[Site]) -> Iterator[Row]:
    for site in sites:
        capacity = 9_200 if site.trade is HOME else int(round(site.size_w * 1.5, -4))
        street = "Voorbeeldstraat" if site.region is Region.FLANDERS else "Rue du Modèle"
        yield {
            "ean": site.head,
            "dso": (parties.TSO if site.voltage is Voltage.HV else parties.DSOS[site.region]).number,
            "region": site.region,
            "voltage": site.voltage,
            "grid_user": f"{site.trade.name} {site.town} {site.number}",
            "offtake_kva": to_kw(capacity),
            "injection_kva": to_kw(capacity),
            "injection_ean": _ean(_INJECTION, site.number) if site.sells_injection_apart else None,
            "address": f"{street} {site.number % 400 + 1}, {site.town}",
            "zone": site.town,
            "corrected_model": site.voltage is Voltage.HV and site.serial % 2 == 0,
            "phases": 1 if site.trade is HOME else 3,
        }


def supply_rows(sites: Sequence[Site], since: date) -> Iterator[Row]:
    def row(site: Site, direction: str, supplier: Company, first_day: date, last_day: date | None = None) -> Row:
        names = {"supplier": supplier.number, "brp": BRP_OF[supplier].number}
        return {"head_point": site.head, "direction": direction, **names, "first_day": first_day, "last_day": last_day}

    for site in sites:
        direction = SupplyDirection.OFFTAKE if site.sells_injection_apart else SupplyDirection.BOTH
        yield row(site, direction, site.supplier, since, site.switch[0] - DAY if site.switch else None)
        if site.switch:
            yield row(site, direction, site.switch[1], site.switch[0])
        if site.sells_injection_apart:
            yield row(site, SupplyDirection.INJECTION, SUPPLIERS[2], since)


def pass_through_rows(sites: Sequence[Site], since: date) -> list[Row]:
    chosen = [site for site in sites if site.voltage is Voltage.MV and site.serial % 11 == 3 and not site.switch]
    return [{"head_point": site.head, "first_day": since} for site in chosen]


def group_rows(sites: Sequence[Site], since: date) -> list[Row]:
    used = {site.group: site for site in sites if site.group}
    return [
        {
            "ean": ean,
            "name": f"Homes in {site.region}",
            "fsp": site.fsp.number,
            "product": Product.MFRR,
            "first_day": since,
        }
        for ean, site in sorted(used.items())
    ]


def service_rows(sites: Sequence[Site], since: date) -> Iterator[Row]:
    for site in sites:
        steady = site.trade.name in ("Battery park", "Data centre", "Electrolysis plant")
        row = {
            "delivery_point": site.ean,
            "head_point": site.head,
            "fsp": site.fsp.number,
            "max_up_kw": to_kw(site.power(up=True)),
            "max_down_kw": to_kw(site.power(up=False)),
            "baseline": Baseline.LAST_QUARTER if steady else Baseline.HIGH_X_OF_Y,
            "monday_category": site.trade.name == "Foundry",
            "first_day": since,
        }
        yield row | {"product": Product.MFRR, "group": site.group}
        if site.trades_day_ahead:
            yield row | {"product": Product.DAID}
        if site.trade.name == "Battery park":
            yield row | {"product": Product.FCR, "baseline": None}


def excluded_day_rows(sites: Sequence[Site], days: Sequence[date], rng: random.Random) -> list[Row]:
    chosen = [site for site in sites if site.trade is not HOME and site.serial % 4 == 0]
    return [{"delivery_point": site.ean, "day": rng.choice(days), "reason": "Maintenance"} for site in chosen]
