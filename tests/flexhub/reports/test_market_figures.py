from datetime import date

import pytest

from flexhub.reports.figures.market import MarketFigures
from foundation.periods import period
from onboarding.zones.models import GridLimit, Qualification, Study, Zone
from registry.models import Suspension
from tests.support import factories as make
from tests.support.portal import client_for, csv_rows

pytestmark = pytest.mark.django_db
DAY = date(2025, 6, 15)


def test_each_role_gets_the_figures_of_what_it_may_see_on_a_day_and_as_a_trend():
    north, south, fsp, rival, third = (make.party(role) for role in ("DSO", "DSO", "FSP", "FSP", "FSP"))
    both, studied, zoned = (make.head_meter(make.head_point(dso=north)) for _ in range(3))
    make.service(both, fsp)
    make.service(both, fsp, product="FCR", baseline="", qualified_up_w=0)
    make.service(studied, fsp, period=period(DAY))
    make.service(zoned, fsp, period=period(date(2025, 5, 31), DAY))
    far = make.head_meter(make.head_point(dso=south, region="Wallonia"))
    make.service(far, rival, max_up_w=7_000_001)

    def qualify(point, party, allowed_down_w):
        powers = {"requested_up_w": 9, "allowed_up_w": 9, "requested_down_w": 9, "allowed_down_w": allowed_down_w}
        return Qualification.objects.create(head_point=point.head_point, fsp=party, period=period(None), **powers)

    qualify(studied, fsp, 8)
    qualify(both, rival, 1)
    zone = Zone.objects.create(operator=north, name="Cabin")
    study = Study.objects.create(zone=zone, direction="down", studied_on=DAY, volume_w=8, pivot=date(2025, 7, 1))
    GridLimit.objects.create(qualification=qualify(zoned, fsp, 9), study=study, power_w=8, period=period(DAY))
    make.agreement("fsp-dso", fsp=fsp, dso=north, region="Flanders")
    make.agreement("fsp-dso", fsp=rival, dso=south, region="Wallonia")
    make.agreement("licence", fsp=rival, region="Wallonia", period=period(date(2020, 1, 1), DAY))
    paused = make.agreement("fsp-dso", fsp=third, dso=north, region="Flanders")
    Suspension.objects.create(agreement=paused, period=period(DAY, DAY))

    def seen(actor, day=DAY, place=-1):
        row = MarketFigures(actor, day).trend[place]
        up = {one["product"]: one["max_up_w"] for one in row["products"]}
        return row["fsps"], row["points"], row["limited_up"], row["limited_down"], up

    federal = make.member("regulator")
    assert seen(federal.actor) == (2, 4, 1, 2, {"FCR": 1_000_000, "mFRR": 10_000_001})
    assert seen(federal.actor, date(2025, 6, 16))[:4] == (2, 3, 1, 1)
    assert seen(federal.actor, place=-2)[:4] == seen(federal.actor, date(2025, 6, 14))[:4] == (3, 3, 1, 0)
    assert seen(federal.actor, place=-3)[:2] == (3, 2)
    own = (1, 3, 0, 2, {"FCR": 1_000_000, "mFRR": 3_000_000})
    assert seen(make.actor("DSO", north)) == seen(make.actor("FSP", fsp)) == own
    walloon = make.actor("regulator", make.party("regulator", region="Wallonia"))
    assert seen(walloon) == seen(make.actor("FSP", rival)) == (1, 1, 1, 0, {"mFRR": 7_000_001})

    client = client_for(federal)
    assert csv_rows(client.get("/reports/market/?day=2025-06-15&products-export=csv"))[2][:3] == [
        "mFRR",
        "4",
        "10.000001",
    ]
    grids = csv_rows(client.get("/reports/market/?day=2025-06-15&grids-export=csv"))[1:]
    assert {row[0]: row[2:] for row in grids} == {
        north.enterprise_number: ["3", "0", "2"],
        south.enterprise_number: ["1", "1", "0"],
    }
    wrong = client.get("/reports/market/?day=31/02/2025").text
    assert "Enter a valid date" in wrong
    assert "Flexible EANs" not in wrong
