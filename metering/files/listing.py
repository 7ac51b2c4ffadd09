"""What one meter file says, as net values in order."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

import numpy as np
from numpy.typing import NDArray

from foundation.calendar import first_quarter, format_quarter
from foundation.columns import group_starts
from foundation.power import to_kw
from foundation.problems import Problems
from metering.block import MISSING, Watts, net_of
from metering.files.points import Points
from metering.files.reading import MeterFiles
from metering.values import Channel, DayValues, numbered_day
from registry.terms import Direction

_VALUE = np.dtype([("quarter", "i4"), ("watts", "i4")])

Row = tuple[str, str, Decimal]


@contextmanager
def net_values(path: Path, name: str, problems: Problems) -> Iterator[Iterator[Row]]:
    """EAN, start and net kW, sorted and without the missing quarters. All problems are known before the first row."""
    with MeterFiles(Points(None), problems) as reading, TemporaryFile(prefix="flexhub-meter-") as file:
        reading.read(path, name)
        offtake, injection = reading.mentions(Channel.OFFTAKE), reading.mentions(Channel.INJECTION)
        # Points come in the file's order, so their values wait on disk.
        spans: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for points, days, values in reading.days():
            net = _net(values, offtake[points], injection[points])
            rows, slots = np.nonzero(net != MISSING)
            found = np.empty(len(rows), _VALUE)
            found["quarter"] = np.array([first_quarter(numbered_day(day)) for day in days])[rows] + slots
            found["watts"] = net[rows, slots]
            starts = group_starts([points[rows]])
            for point, part in zip(points[rows][starts], np.split(found, starts)[1:], strict=True):
                spans[reading.points.eans[point]].append((file.tell(), file.write(part.tobytes())))
        yield _rows(file, spans)


def _net(values: DayValues, has_offtake: NDArray[np.bool_], has_injection: NDArray[np.bool_]) -> Watts:
    channels = values.of(Channel.NET), values.of(Channel.OFFTAKE), values.of(Channel.INJECTION)
    offtake, injection, combined = (
        net_of(values.qualities.shape, *channels, direction)
        for direction in (Direction.OFFTAKE, Direction.INJECTION, Direction.COMBINED)
    )
    return np.where(has_offtake[:, None], np.where(has_injection[:, None], combined, offtake), injection)


def _rows(file: IO[bytes], spans: dict[str, list[tuple[int, int]]]) -> Iterator[Row]:
    start = lru_cache(maxsize=1 << 17)(format_quarter)
    for ean in sorted(spans):
        for offset, size in spans[ean]:
            file.seek(offset)
            for quarter, watts in np.frombuffer(file.read(size), _VALUE).tolist():
                yield ean, start(quarter), to_kw(watts)
