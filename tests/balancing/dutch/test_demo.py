import pytest
from django.utils import timezone

from balancing.dutch import capacity
from balancing.dutch.models import Adjustment, Auction, Confirmation
from flexhub.demo import dutch
from flexhub.invented.parties import BRPS, FSPS, TSO
from registry.accounts.operations import create_demo_account
from tests.balancing.dutch.market import at
from tests.support import factories as make


@pytest.mark.parametrize("now", ["2025-03-31 00:00", "2025-10-26 23:59"])
def test_the_demo_pays_three_providers_at_any_time_of_day(m, settings, now):
    m.now, settings.DEMO = at(now), True
    for company in {TSO, *FSPS, *BRPS}:
        create_demo_account(make.party(*company.roles, enterprise_number=company.number), company.roles[0])
    dutch.after_settling(today=timezone.localdate(m.now), now=m.now)
    assert Confirmation.objects.filter(capacity_cents__gt=0, energy_cents__gt=0).count() == 3
    assert Adjustment.objects.values("brp").distinct().count() == 3
    assert not any(capacity.shortfalls(Auction.objects.earliest("day")).values())
