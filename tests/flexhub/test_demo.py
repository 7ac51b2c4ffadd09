from datetime import UTC, datetime

import pytest

from flexhub import demo
from foundation.problems import Refused
from registry.models import Membership, Party
from tests.support import factories as make

pytestmark = pytest.mark.django_db
NOW = datetime(2026, 3, 5, 9, tzinfo=UTC)


def fill():
    demo.fill(today=NOW.date(), now=NOW, tell=lambda _message: None)


def test_the_demo_refuses_a_database_that_holds_a_real_market(settings):
    settings.DEMO = True
    make.party("DSO")
    with pytest.raises(Refused, match="hub of its own"):
        fill()
    assert Party.objects.count() == 1


def test_the_demo_has_an_account_for_each_role_of_each_party_and_fills_once(settings, monkeypatch):
    settings.DEMO = True
    monkeypatch.setattr(demo, "POINTS", 5)
    fill()
    fill()
    assert Membership.objects.count() == 1 + sum(len(party.roles) for party in Party.objects.all())
