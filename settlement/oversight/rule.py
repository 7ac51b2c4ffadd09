"""When a point shows a sign of baseline manipulation. The rules give no figures, so all are our choice. No Django."""

from dataclasses import dataclass

import numpy as np

from foundation.columns import Columns, Flags, Ints
from registry.terms import Baseline
from settlement.calculation.baselines import ADJUSTMENT_QUARTERS

# The quarters before the request that move each baseline.
WINDOW_QUARTERS = {Baseline.LAST_QUARTER: 1, Baseline.HIGH_X_OF_Y: ADJUSTMENT_QUARTERS}

# Far off is more than each of these three.
SPREAD_TIMES = 2
POWER_PERCENT = 20
FLOOR_W = 500

# Repeatedly is at least both of these.
FEWEST_DAYS = 3
DAYS_PERCENT = 50


@dataclass(frozen=True, eq=False)
class Judged(Columns):
    """Per point, as sums of watts over the window, which keeps them exact."""

    level: Ints
    usual: Ints
    threshold: Ints
    far: Flags


def judge(window: Ints, like_days: Ints, max_power: Ints, *, up: bool) -> Judged:
    """`window` is points by quarters, and `like_days` points by an odd number of days by quarters.

    A higher net offtake raises the baseline, which pays when the request is up; a lower one pays when it is down.
    """
    quarters, level, levels = window.shape[1], window.sum(axis=1), like_days.sum(axis=2)
    usual = np.sort(levels, axis=1)[:, levels.shape[1] // 2]
    spread = np.abs(levels - usual[:, None]).max(axis=1)
    by_power = max_power * quarters * POWER_PERCENT // 100
    threshold = np.maximum(np.maximum(SPREAD_TIMES * spread, by_power), FLOOR_W * quarters)
    return Judged(level, usual, threshold, (level - usual if up else usual - level) > threshold)


def is_repeated(far: Ints, judged: Ints) -> Flags:
    """From each point's counts of days."""
    return (far >= FEWEST_DAYS) & (100 * far >= DAYS_PERCENT * judged)
