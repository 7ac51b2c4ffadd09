"""October's doubled hour, in files whose times do not say which half is meant."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from foundation.calendar import QUARTERS_PER_HOUR
from metering.block import MISSING
from metering.files.statements import Doubt, Statements

_SERIES = ["source", "key", "register"]
_TIME = [*_SERIES, "slot"]


def tell_apart(statements: Statements) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Move the statements about winter time to their own slots, going by the order of their rows.

    Returns the places of those that cannot be told: the ones without a partner, and those in no order.
    """
    places = np.flatnonzero(statements["doubt"])
    if not len(places):
        return places, places
    doubted = statements[places]
    rows = pd.DataFrame({name: doubted[name].astype(np.int64) for name in (*_TIME, "row", "doubt", "quality")})
    rows = rows.assign(watts=doubted["watts"][:, 0], place=places).sort_values([*_SERIES, "row"])
    times = rows.groupby(_TIME)
    rows = rows.assign(turn=times.cumcount(), count=times["row"].transform("size"))
    differs = times[["watts", "quality"]].transform("nunique").max(axis=1) > 1

    # A file made of overlapping exports has every time several times over.
    copies = rows.groupby(_SERIES)["count"].transform("max") // 2
    known = (rows["doubt"] != Doubt.EITHER) & (rows["count"] <= copies.clip(lower=1))
    alone = ~known & (rows["count"] % 2 == 1)
    order = _order(rows[~known & ~alone]).reindex(rows.index, fill_value=0)
    second = rows["turn"] % 2 == 1
    later = np.where(known, rows["doubt"] == Doubt.LATER, second ^ (order < 0))
    statements["slot"][rows["place"][later]] += QUARTERS_PER_HOUR

    has_value = rows["watts"] != MISSING
    unordered = ~known & ~alone & (order == 0) & differs
    return rows["place"][alone & has_value].to_numpy(), rows["place"][unordered & has_value].to_numpy()


def _order(pairs: pd.DataFrame) -> pd.Series:
    """Per row: 1 if its series runs forward in time, -1 if it runs backward hour by hour, and otherwise 0."""
    # The second end at 02:00 may stand first or last among the second turns.
    telling = pairs[(pairs["doubt"] != Doubt.EARLIER) | (pairs["turn"] % 2 == 0)]
    step = telling.groupby([*_SERIES, "turn"])["slot"].diff().reindex(pairs.index)
    turn_step = pairs.groupby(_SERIES)["turn"].diff()
    signs = pairs.assign(forward=~(step < 0), backward=~(step > 0) & ~(turn_step < 0))
    whole = signs.groupby(_SERIES)[["forward", "backward"]].transform("all")
    return pd.Series(np.select([whole["forward"], whole["backward"]], [1, -1], 0), pairs.index)
