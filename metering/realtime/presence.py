"""Which steps have a sample, for the quarter-hours that messages lately named."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from metering.realtime.storage import read_cells

Key = tuple[str, int, int]  # product, quarter and EAN
MOST_KEPT = 300_000


class Presence(dict[Key, int]):
    """A bit per step. What another process stores meanwhile is missed here, but a fold keeps the first sample."""

    def load(self, keys: Iterable[Key]) -> None:
        if len(self) > MOST_KEPT:
            self.clear()
        unknown = defaultdict(set)
        for key in keys:
            if key not in self:
                unknown[key[:2]].add(key[2])
        for (product, quarter), some in unknown.items():
            eans = sorted(some)
            bits = np.packbits(read_cells(product, quarter, np.array(eans))["flags"] != 0, axis=1, bitorder="little")
            for ean, row in zip(eans, bits, strict=True):
                self[product, quarter, ean] = int.from_bytes(row.tobytes(), "little")
