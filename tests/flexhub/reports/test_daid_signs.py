import pytest

from flexhub.duties import make_monthly_reports
from foundation.calendar import format_quarter
from settlement.oversight.models import Sign, SignCase
from tests.support.market import NOW, Market, q
from tests.support.revisions import publish


@pytest.mark.django_db
def test_for_daid_the_paying_direction_is_that_of_the_activations_volume():
    market = Market()
    calls = {"2025-10-07 15:00": 1, "2025-10-14 15:00": -1, "2025-10-21 15:00": 1}
    paying, losing = points = [market.point(product="DAID", up=100, down=100) for _ in range(2)]
    for point, way in ((paying, 1), (losing, -1)):
        market.flat(point, "2025-09-26", "2025-10-21", 200)
        for start, sign in calls.items():
            before = 200 + 30 * sign * way
            market.meter(point, format_quarter(q(start) - 2), before, 200, before - 40 * sign)
    for start, sign in calls.items():
        market.activate(start, None, dict.fromkeys(points, 40 * sign), kind="daid")
    publish(market.settle("2025-10").run)
    make_monthly_reports(NOW.date())
    assert [sign.delivery_point.ean for sign in Sign.objects.all()] == [paying]
    assert list(SignCase.objects.order_by("request_quarter").values_list("up", flat=True)) == [True, False, True]
