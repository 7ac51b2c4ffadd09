"""Explanations, the way to them from a run's series, and checking bundles."""

from settlement.models import Portfolio
from tests.access.expectations import AT_THE_POINT, FRPS, FSPS, REGULATORS, TSOS, WHOLE_MARKET, one, read, row, show
from tests.access.growing import again
from tests.access.market import EAN
from tests.support import factories as make

NEEDS = ["settlement"]
# A series has its month's quarters at most. What lies behind a figure is read in bulk, and so is a run's plan.
FIXED = [
    "series",
    "series-figure",
    "api-series-figures",
    "api-series-points",
    "run-bundle",
    "bundles",
    "api-bundles-list",
]


def expectations(m):
    yield from show("api-explanations-point", row(AT_THE_POINT, pk=m.activation.pk, ean=EAN["csm"]))

    series = Portfolio.objects.filter(run=m.published).earliest("pk")
    position = series.quarters[0] - m.published.month.quarters.start + 1
    yield from show("run-series", one(m.published, WHOLE_MARKET))
    yield from read("api-series-list", WHOLE_MARKET)
    yield from show("series api-series-detail api-series-figures", one(series, WHOLE_MARKET))
    yield from show("series-figure api-series-points", row(WHOLE_MARKET, pk=series.pk, position=position))

    checkers = (*FSPS, *TSOS, *FRPS, *REGULATORS)
    yield from read("bundles api-bundles-list", checkers)
    yield from show("run-bundle run-bundle-zip api-bundles-detail api-bundles-content", one(m.published, checkers))


def grow(m, days):
    again(Portfolio.objects.filter(run=m.published).earliest("pk"), supplier=make.party("supplier"))
