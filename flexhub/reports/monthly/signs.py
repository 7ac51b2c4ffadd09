"""A sign in words, figures and charts."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _

from flexhub.reports.monthly.tables import why_url
from foundation.calendar import DAY, QUARTERS_PER_HOUR, day_of, start_of
from foundation.pages import formats
from foundation.pages.charts import Chart, FaintLine, Line, Span
from metering.block import MISSING
from registry import labels
from registry.terms import Direction
from settlement.calculation.baselines import divide_rounded, shifted
from settlement.explanations.pinned import meter_values
from settlement.oversight import rule
from settlement.oversight.models import MonthlyReport, Sign, SignCase

_BEFORE, _AFTER = 6 * QUARTERS_PER_HOUR, 3 * QUARTERS_PER_HOUR


@dataclass(frozen=True)
class CaseRow:
    """Levels as means over the window, rounded to the watt."""

    activation: str
    why: str
    request_quarter: int
    baseline: str
    direction: str
    level_w: int
    usual_w: int
    threshold_w: int
    far_off: bool


def caution() -> str:
    return _(
        "A sign is a reason to ask, not a verdict. Production, weather and prices can move a point's level "
        "just when the grid needs flexibility."
    )


def the_rule() -> str:
    text = _(
        "The level is the mean over the quarter-hours before a request that move the baseline: the last one, or "
        "three hours for High X of Y. The usual level is the median of those times on the last like days. A level is "
        "far off when it differs from that, in the direction that pays, by more than %(times)d times the most that "
        "any like day does, more than %(power)d%% of the service's maximum power, and more than %(floor)s. A sign "
        "takes at least %(days)d such days in the month, and at least %(share)d%% of the days judged. These "
        "thresholds are the hub's own choice."
    )
    return text % {
        "times": rule.SPREAD_TIMES,
        "power": rule.POWER_PERCENT,
        "floor": formats.kw(rule.FLOOR_W),
        "days": rule.FEWEST_DAYS,
        "share": rule.DAYS_PERCENT,
    }


def coverage(report: MonthlyReport) -> str:
    text = _(
        "Judged: %(judged)s of %(requests)s requests to a point. A point is judged once a day, and not in a test, "
        "without meter values for the like days, or just after another activation."
    )
    return text % {"judged": formats.number(report.judged), "requests": formats.number(report.requests)}


def cases_of(sign: Sign) -> list[SignCase]:
    return list(sign.cases.select_related("activation").order_by("request_quarter"))


def row_of(sign: Sign, case: SignCase) -> CaseRow:
    level, usual, threshold = divide_rounded(np.array([case.level, case.usual, case.threshold]), case.quarters).tolist()
    return CaseRow(
        activation=case.activation.reference,
        why=why_url(sign.run_id, case.activation_id, sign.delivery_point.ean),
        request_quarter=case.request_quarter,
        baseline=case.baseline,
        direction="up" if case.up else "down",
        level_w=level,
        usual_w=usual,
        threshold_w=threshold,
        far_off=case.far,
    )


def charts_of(sign: Sign, cases: list[SignCase]) -> Iterator[Chart]:
    """One for each case that was far off, from the meter values that the run read."""
    shown = {case: range(case.request_quarter - _BEFORE, case.request_quarter + _AFTER) for case in cases if case.far}
    days = {
        day_of(quarter) - back * DAY
        for case, quarters in shown.items()
        for quarter in (quarters[0], quarters[-1])
        for back in (0, *case.days_back)
    }
    block = meter_values(sign.run, np.array([int(sign.delivery_point.ean)]), sorted(days))
    for case, quarters in shown.items():
        net = dict(zip(block.quarters.tolist(), block.net(Direction(case.direction))[0].tolist(), strict=True))
        net = {quarter: watts for quarter, watts in net.items() if watts != MISSING}
        day, row = day_of(case.window[-1]), row_of(sign, case)
        like_days = [
            FaintLine(formats.day_without_year(day - back * DAY), list(map(net.get, shifted(quarters, back).tolist())))
            for back in case.days_back
        ]
        intro = _("%(method)s. The level was %(level)s, where %(usual)s is usual. The thin lines are the like days.")
        values = {"level": formats.kw(row.level_w), "usual": formats.kw(row.usual_w)}
        yield Chart(
            f"{row.activation}, {formats.day(start_of(case.request_quarter))}",
            quarters,
            [Line(_("Measured"), list(map(net.get, quarters))), *like_days],
            span=Span(_("Moves the baseline"), case.window),
            intro=intro % (values | {"method": labels.BASELINES[case.baseline]}),
        )
