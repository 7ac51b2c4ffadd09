"""What this flow does to a service in mid-month still settles, and leaves a published run alone."""

from datetime import date

import pytest

from onboarding.services import pool
from onboarding.services.limits.limiting import limit_point
from onboarding.services.removal.removing import remove_service
from registry.access import COMMAND_LINE, Actor
from registry.models import Party, Service
from registry.terms import Role
from settlement.runs.operations import confirm_run, publish_run
from tests.support.market import BRP_A, DSO, NOW, TSO, Market, outcome_of, settle
from tests.support.services import at


@pytest.mark.django_db
def test_a_split_and_a_removal_settle_by_the_day_and_a_published_run_stays():
    market = Market()
    split, removed = market.point(up=10), market.point(up=10)
    for start, points in (("2025-06-16T23:45", [split, removed]), ("2025-06-17T09:00", [split, removed])):
        for point in points:
            market.moves(point, start, 10, 4)
        market.activate(start, 100, points)
    before = market.settle()
    confirm_run(actor=Actor(Role.TSO, Party.objects.get(enterprise_number=TSO)), run=before.run, now=NOW)
    publish_run(actor=COMMAND_LINE, run=before.run, now=NOW)
    published = outcome_of(before.run)
    dso, services = Actor(Role.DSO, Party.objects.get(enterprise_number=DSO)), Service.objects

    lower = {"from_day": date(2025, 6, 17), "today": date(2025, 6, 16)}
    pool.amend(services.filter(delivery_point__ean=split), lambda service: {"max_up_w": 2000}, **lower)
    service = services.get(delivery_point__ean=removed)
    excluded = {"end": at("2025-06-18"), "up_w": 0, "down_w": 0, "reason": "Works", "now": at("2025-06-16")}
    limit_point(actor=dso, delivery_point=service.delivery_point, **excluded)
    remove_service(actor=dso, service=service, ground="danger", reason="A fault", now=at("2025-06-17T09:20"))

    after = settle()
    assert (before.delivered(split), after.delivered(split)) == ([6, 6], [6, 2])
    assert before.delivered(removed) == after.delivered(removed) == [6, 6]
    assert after.corrected()[BRP_A, "source"] == -20
    assert outcome_of(before.run).files == published.files
