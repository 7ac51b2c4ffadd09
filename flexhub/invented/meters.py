"""The invented meter values, in the Days format."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from flexhub.invented.calls import Call
from flexhub.invented.loads import Weather
from flexhub.invented.sites import Site
from foundation.calendar import first_quarter
from foundation.columns import Ints

SITES_PER_BLOCK = 250
SITES_PER_FILE = 10_000
MOST_QUARTERS = 100


def write_meter_files(
    folder: Path, sites: Sequence[Site], calls: Sequence[Call], weather: Weather, rng: np.random.Generator
) -> None:
    header = ",".join(["ean", "day", "direction", "unit", *map(str, range(1, MOST_QUARTERS + 1))])
    options = pa.csv.WriteOptions(include_header=False, quoting_style="none")
    for number, file_start in enumerate(range(0, len(sites), SITES_PER_FILE), 1):
        with (folder / f"days-{number:03}.csv").open("wb") as stream:
            stream.write(f"{header}\n".encode())
            for start in range(file_start, min(file_start + SITES_PER_FILE, len(sites)), SITES_PER_BLOCK):
                block = sites[start : start + SITES_PER_BLOCK]
                watts = _watts(block, start, calls, weather, rng)
                pa.csv.write_csv(_table(block, watts, weather), stream, options)


def _watts(
    sites: Sequence[Site], start: int, calls: Sequence[Call], weather: Weather, rng: np.random.Generator
) -> Ints:
    shapes = {trade: weather.shape(trade) for trade in {site.trade for site in sites}}
    watts = np.array([weather.vary(shapes[site.trade], site.trade, rng) * site.size_w for site in sites])
    origin = first_quarter(weather.days[0])
    for call in calls:
        inside = slice(*np.searchsorted(call.sites, [start, start + len(sites)]))
        rows = call.sites[inside] - start
        effort = rng.normal(call.response, 0.08, (len(rows), 1)) + rng.normal(0, 0.02, (len(rows), len(call.quarters)))
        effort[:, 0] *= 0.85  # ramping up
        watts[rows, call.quarters.start - origin : call.quarters.stop - origin] -= call.notified[inside, None] * effort
    return np.rint(watts).astype(np.int64)


def _table(sites: Sequence[Site], watts: Ints, weather: Weather) -> Any:
    days = len(weather.days)
    place = np.arange(len(weather.day)) - np.searchsorted(weather.day, weather.day)
    by_day = np.zeros((MOST_QUARTERS, len(sites), days), np.int64)
    by_day[place, :, weather.day] = watts.T
    absent = np.ones((MOST_QUARTERS, days), bool)
    absent[place, weather.day] = False
    count = len(sites) * days
    columns = [
        pa.array(np.repeat([site.ean for site in sites], days)),
        pa.array([day.isoformat() for day in weather.days] * len(sites)),
        pa.repeat("net", count),
        pa.repeat("kW", count),
    ]
    for values, empty in zip(by_day, absent, strict=True):
        # The same digits, with the point moved three places.
        whole = pc.cast(pa.array(values.ravel(), mask=np.tile(empty, len(sites))), pa.decimal128(19, 0))
        columns.append(whole.view(pa.decimal128(19, 3)))
    return pa.table(columns, names=list(map(str, range(len(columns)))))
