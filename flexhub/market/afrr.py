"""Loads quarter-hours of aFRR in place of the four-second samples behind them, as a checking bundle has them."""

import numpy as np
import pandas as pd
from django.utils.translation import gettext as _

from flexhub.market.context import Load
from foundation.calendar import day_of, first_quarter, quarter_of, starts_a_quarter
from foundation.locks import lock
from foundation.steps import STEPS_PER_QUARTER
from metering.realtime import storage
from metering.realtime.arrays import LOADED, SUMS


def load_volumes(load: Load) -> None:
    rows = load["afrr_volumes"]
    if not len(rows.frame):
        return
    load.resolve_delivery_point(rows)
    rows.reject_where("start", lambda moment: not starts_a_quarter(moment), _("This is not on a quarter-hour."))
    rows.reject_where(
        "missing_steps", lambda count: not 0 <= count <= STEPS_PER_QUARTER, _("A quarter-hour has 225 steps.")
    )
    rows.frame["start"] = pd.Series([quarter_of(moment) for moment in rows.good.start], rows.good.index, object)
    rows.keep_once(["delivery_point", "start"])
    lock(storage.LOCK)
    for day, part in rows.good.groupby(rows.good.start.map(day_of)):
        eans, places = np.unique(part.delivery_point.to_numpy(np.int64), return_inverse=True)
        cells, new = (places, part.start.to_numpy(np.int64) - first_quarter(day)), np.zeros(len(part), SUMS)
        new["moved"] = part.volume_kw.to_numpy(np.int64) * STEPS_PER_QUARTER
        new["measured"], new["samples"] = part.measured_kw.to_numpy(np.int64) * LOADED, LOADED
        new["whole"] = STEPS_PER_QUARTER - part.missing_steps.to_numpy(np.int64)
        sums = storage.read_day_sums(day, eans)
        old = sums[cells]
        is_real = ~np.isin(old["samples"], [0, LOADED])
        rows.reject(pd.Series(is_real, part.index), "start", _("The hub has four-second data for this quarter-hour."))
        rows.count.added += int((old["samples"] == 0).sum())
        rows.count.changed += int(((old["samples"] == LOADED) & (old != new)).sum())
        sums[cells] = new
        storage.store_day_sums(day, eans, sums)
