from datetime import date

import pytest

from foundation.periods import period
from registry.models import Assignment, Service
from registry.services.periods import amend_services, end_services
from tests.support import factories as make

pytestmark = pytest.mark.django_db
MARCH, JUNE, AUGUST = (date(2026, month, 1) for month in (3, 6, 8))


def grouped(days):
    service = make.service(period=days)
    Assignment.objects.create(service=service, group=make.group(service.fsp), period=days)
    return service


def life(service):
    rows = Service.objects.filter(delivery_point=service.delivery_point).order_by("period")
    return [(row.period, row.max_up_w, [place.period for place in row.assignments.all()]) for row in rows]


def test_an_end_cuts_what_runs_removes_what_has_not_begun_and_leaves_the_past():
    until_may = period(MARCH, date(2026, 5, 31))
    past, running, coming = grouped(until_may), grouped(period(MARCH)), grouped(period(JUNE))
    assert end_services(Service.objects.all(), from_day=JUNE) == [running, coming]
    assert life(past) == life(running) == [(until_may, 1_000_000, [until_may])]
    assert life(coming) == []


def test_a_change_opens_a_new_period_that_stays_in_its_group():
    running, coming, same = grouped(period(MARCH, AUGUST)), grouped(period(JUNE)), grouped(period(MARCH))
    amended = amend_services(
        Service.objects.all(), lambda row: {"max_up_w": row.max_up_w if row == same else 7}, from_day=JUNE
    )
    before, after = period(MARCH, date(2026, 5, 31)), period(JUNE, AUGUST)
    assert len(amended) == 2
    assert life(running) == [(before, 1_000_000, [before]), (after, 7, [after])]
    assert life(coming) == [(period(JUNE), 7, [period(JUNE)])]
    assert life(same) == [(period(MARCH), 1_000_000, [period(MARCH)])]
