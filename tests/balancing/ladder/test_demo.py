import pytest
from django.utils import timezone

from balancing.ladder.calling import ladder
from balancing.ladder.models import SimulationTest
from flexhub.demo.ladder import after_settling
from flexhub.invented import parties
from foundation.calendar import quarter_of
from registry.accounts.operations import create_demo_account
from registry.models import Party
from tests.balancing.ladder.conftest import setting_up
from tests.support import factories as make
from tests.support.notices import at


@pytest.mark.django_db
@pytest.mark.parametrize("now", ["2025-06-17 00:00", "2025-03-29 23:59", "2025-10-26 02:50+02:00"])
def test_the_demo_has_an_activated_ladder_at_any_time_of_day(settings, now):
    settings.DEMO = True
    with setting_up():
        for company in (parties.TSO, *parties.FSPS):
            party = make.party(*company.roles, enterprise_number=company.number, name=company.name)
            for role in company.roles:
                create_demo_account(party, role)
        tso, *fsps = Party.objects.order_by("pk")
        for fsp in fsps:
            make.agreement("fsp-frp", fsp=fsp, frp=tso, product="mFRR")
            for _point in range(5):
                make.service(make.head_meter(make.head_point(dso=tso)), fsp)

    after_settling(today=timezone.localdate(at(now)), now=at(now))

    up, down = (ladder(quarter_of(at(now)) + 1, way, at(now)) for way in ("up", "down"))
    assert ([rung.activated_w for rung in up], len(down)) == ([1_000_000, 500_000, 0, 0, 0], 3)
    assert sorted(SimulationTest.objects.values_list("state", flat=True)) == ["open", "passed", "passed"]
