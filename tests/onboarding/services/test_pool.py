"""Decisions are carried out in bulk, whole or not at all, and places in groups follow."""

from datetime import date

from django.db import connection
from django.test.utils import CaptureQueriesContext

from foundation.periods import period
from onboarding.services import pool
from onboarding.services.models import Happening, PoolChange, ServiceTerms
from onboarding.services.terms import store_terms
from registry.models import Assignment, Service
from tests.support import factories as make
from tests.support.services import loaded, notices, periods, refusal

TODAY, MARCH, APRIL, MAY = date(2026, 2, 10), date(2026, 3, 1), date(2026, 4, 1), date(2026, 5, 1)


def new(point, fsp, days, product="mFRR"):
    powers = dict.fromkeys(["max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w"], 5000)
    return Service(delivery_point=point, fsp=fsp, product=product, baseline="BL01", period=days, **powers)


def test_a_change_splits_a_running_period_amends_a_later_one_and_keeps_the_group(market):
    first = loaded(market, period=period(date(2026, 1, 1), date(2026, 3, 31)))
    point = first.delivery_point
    later = make.service(point, market.fsp, period=period(APRIL), max_down_w=7)
    group = make.group(market.fsp)
    Assignment.objects.create(service=first, group=group, period=first.period)

    for _again in range(2):
        pool.amend(point.services.all(), lambda service: {"max_up_w": 9}, from_day=MARCH, today=TODAY)

    assert periods(point.ean, "max_up_w", "max_down_w") == [
        ("2026-01-01", "2026-02-28", 1_000_000, 1_000_000),
        ("2026-03-01", "2026-03-31", 9, 1_000_000),
        ("2026-04-01", "None", 9, 7),
    ]
    assert point.services.get(period__contains=MAY) == later
    assert [place.period == place.service.period for place in Assignment.objects.all()] == [True, True]
    assert list(PoolChange.objects.values_list("happening", "from_day")) == [("changed", MARCH)]


def test_an_end_cuts_groups_and_terms_and_removes_what_never_began(market):
    service = loaded(market, period=period(date(2026, 1, 1), date(2026, 3, 31)))
    point, group = service.delivery_point, make.group(market.fsp)
    later = make.service(point, market.fsp, period=period(APRIL))
    for one in (service, later):
        Assignment.objects.create(service=one, group=group, period=one.period)
    life = {"delivery_point": point, "product": "mFRR", "fsp": market.fsp}
    store_terms([ServiceTerms(period=period(date(2026, 1, 1)), **life)])
    store_terms([ServiceTerms(period=period(APRIL), device="X", **life)])

    pool.end(point.services.all(), Happening.ENDED, from_day=MARCH, today=TODAY)

    left = period(date(2026, 1, 1), date(2026, 2, 28))
    assert [model.objects.get().period for model in (Service, Assignment, ServiceTerms)] == [left] * 3
    assert notices(market.fsp) == []


def test_a_rival_that_shares_no_day_with_the_new_service_keeps_its_own(market):
    point = loaded(market, period=period(MAY)).delivery_point
    rival = make.party("FSP")

    pool.start([new(point, rival, period(MARCH, date(2026, 4, 30)))], today=TODAY)
    assert periods(point.ean, "fsp") == [("2026-03-01", "2026-04-30", rival), ("2026-05-01", "None", market.fsp)]

    pool.start([new(point, rival, period(APRIL, MAY), "FCR")], today=TODAY)
    assert not point.services.filter(fsp=market.fsp).exists()


def test_a_start_that_conflicts_stores_nothing_and_names_no_rival(market):
    own, other = loaded(market).delivery_point, loaded(market).delivery_point
    rival = make.party("FSP")
    switch, beside = new(other, rival, period(MARCH)), new(make.submeter(own.head_point), rival, period(MARCH))

    assert "two services" in refusal(pool.start, [new(own, market.fsp, period(MARCH))], today=TODAY)
    assert refusal(pool.start, [switch, beside], today=TODAY) == "The grid operator must decide on this."
    assert periods(other.ean) == periods(own.ean) == [("2020-01-01", "None")]
    assert (PoolChange.objects.count(), notices(market.fsp)) == (0, [])


def test_a_switch_of_many_points_takes_no_more_queries_and_one_notice(market):
    rival, counts = make.party("FSP"), []
    for size in (1, 4):
        services = [new(loaded(market).delivery_point, rival, period(MARCH)) for _ in range(size)]
        with CaptureQueriesContext(connection) as queries:
            pool.start(services, today=TODAY)
        counts.append(len(queries))
    assert counts[0] == counts[1]
    assert [notice[:18] for notice in notices(market.fsp)] == ["1 delivery point l", "4 delivery points "]
