"""Writes an invented market folder."""

import random
from collections.abc import Iterable
from datetime import date
from itertools import chain
from pathlib import Path

import numpy as np

from flexhub.invented import calls, parties, sites
from flexhub.invented.loads import Weather
from flexhub.invented.meters import write_meter_files
from flexhub.invented.parties import Row
from flexhub.market.layout import METER_FOLDER, TABLES
from foundation.calendar import DAY, Month, days_from
from foundation.tables import write_csv

MONTHS = 3
# Meter data before the first activation: enough for the Y days of each category, also around Christmas.
LEAD_IN = 29 * DAY


def write_market(folder: Path, *, points: int, seed: int, today: date, months: int = MONTHS) -> None:
    """Activations in the last whole months and in this one, up to yesterday. The same arguments give the same files."""
    rng, numbers = random.Random(seed), np.random.default_rng(seed)
    first_day = (Month.of(today) - months).first_day
    days = list(days_from(first_day, today - DAY))
    since = date(first_day.year - 1, 1, 1)
    places = sites.invent_sites(points, days, rng)
    activations = calls.invent_calls(places, days, rng)
    tables: dict[str, Iterable[Row]] = {
        "parties": parties.party_rows(),
        "head_points": sites.head_point_rows(places),
        "supply": sites.supply_rows(places, since),
        "contracts": parties.contract_rows(since),
        "opt_outs": parties.opt_out_rows(days[len(days) // 4]),
        "pass_through": sites.pass_through_rows(places, since),
        "groups": sites.group_rows(places, since),
        "services": sites.service_rows(places, since),
        "excluded_days": sites.excluded_day_rows(places, days, rng),
        "activations": calls.activation_rows(activations),
        "notices": calls.notice_rows(activations, places),
    }
    (folder / METER_FOLDER).mkdir(parents=True)
    for name, rows in tables.items():
        _write_table(folder, name, rows)
    weather = Weather(list(days_from(first_day - LEAD_IN, days[-1])), numbers)
    write_meter_files(folder / METER_FOLDER, places, activations, weather, numbers)


def _write_table(folder: Path, name: str, rows: Iterable[Row]) -> None:
    rest = iter(rows)
    if first := next(rest, None):
        header = [column.name for column in TABLES[name] if column.required or column.name in first]
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as stream:
            write_csv(stream, header, ([row.get(column) for column in header] for row in chain([first], rest)))
