import pytest

from settlement.runs.freshness import changed_since
from tests.support.market import Market

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("start", "requested", "read"),
    [
        # A week before a request that is itself a month old: further back than any like day lies.
        ("2025-06-02T15:00", "2025-05-01T15:00", "2025-04-24T14:00"),
        ("2025-06-30T23:45", "2025-06-30T23:40", "2025-06-30T23:45"),
    ],
)
def test_a_new_value_at_either_end_of_what_a_run_reads_dates_it_and_a_later_one_does_not(start, requested, read):
    market = Market()
    point = market.point(baseline="BL02")
    market.flat(point, "2025-04-20", "2025-06-30", 1)
    market.activate(start, 5, [point], requested=requested)
    run = market.settle().run
    assert run.has_results

    market.meter(point, "2025-07-01T00:00", 2)
    market.load()
    assert changed_since(run) == []
    market.meter(point, read, 2)
    market.load()
    assert changed_since(run) == ["meter_data"]
