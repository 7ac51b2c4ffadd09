"""Limits, tests and refused baselines."""

from datetime import date, timedelta

import pytest
from django.core.exceptions import PermissionDenied

from foundation.calendar import quarter_of
from foundation.periods import period
from onboarding.requests import life
from onboarding.requests.models import Request
from onboarding.services.asking import drafting
from onboarding.services.baselines.refusing import refuse_baseline, withdraw_refusal
from onboarding.services.limits.allowance import allowed_power
from onboarding.services.limits.limiting import lift_limit, limit_point
from onboarding.services.limits.models import Limit
from onboarding.services.panels import panels
from onboarding.services.trials.models import Trial
from onboarding.services.trials.planning import ask_test, cancel_quarters
from registry.models import Suspension
from tests.support import factories as make
from tests.support.services import approve, at, day, loaded, notices, refusal, send


def limit(market, service, start, end, now="2026-03-10T10:05", **values):
    usual = {"actor": market.as_dso, "delivery_point": service.delivery_point, "reason": "Works"}
    return limit_point(start=start and at(start), end=at(end), now=at(now), **usual | values)


def allowed(service, start, count):
    first = quarter_of(at(start))
    found = allowed_power(service.fsp_id, service.product, [service.delivery_point.ean], range(first, first + count))
    return (found.up_w[0] // 1000).tolist(), (found.down_w[0] // 1000).tolist()


def test_the_lowest_of_power_and_limits_holds_until_a_limit_is_lifted(market):
    service = loaded(market, qualified_up_w=800_000, max_down_w=300_000)
    wide = limit(market, service, None, "2026-03-10T11:15", up_w=500_000)
    limit(market, service, "2026-03-10T10:30", "2026-03-10T10:45", up_w=0, down_w=0)
    limit(market, service, "2026-03-10T10:45", "2026-03-10T11:00", up_w=600_000, down_w=400_000)
    make.service(service.delivery_point, market.fsp, product="FCR")
    limit(market, service, None, "2026-03-11", up_w=0, down_w=0, product="FCR")
    assert allowed(service, "2026-03-10T10:00", 6) == ([800, 500, 0, 500, 500, 800], [300, 300, 0, 300, 300, 300])

    lift_limit(actor=market.as_dso, limit=wide, now=at("2026-03-10T10:31"))

    assert allowed(service, "2026-03-10T10:00", 6)[0] == [800, 500, 0, 600, 800, 800]
    assert "lifted or over" in refusal(lift_limit, actor=market.as_dso, limit=wide, now=at("2026-03-10T10:32"))
    assert notices(market.fsp) == notices(market.tso, "FRP")
    assert [notice.split(":")[0] for notice in notices(market.fsp)][::2] == ["Limited", "Limited", "Limit lifted"]


def test_nothing_is_allowed_outside_the_pool_or_on_an_excluded_day(market):
    service = loaded(market, period=period(date(2026, 3, 10), date(2026, 3, 12)))
    make.service(service.delivery_point, market.fsp, period=period(date(2026, 3, 13)), max_up_w=7000)
    disputed = make.agreement("pass-through", supplier=market.supplier, ean=service.delivery_point.ean)
    Suspension.objects.create(agreement=disputed, period=period(date(2026, 3, 11), date(2026, 3, 11)))

    turns = [allowed(service, f"2026-03-{on:02}T23:45", 2)[0] for on in (9, 10, 11, 12)]
    assert turns == [[0, 1000], [1000, 0], [0, 1000], [1000, 7]]


def test_a_limit_is_for_coming_quarters_and_for_the_fsp_of_those_days(market):
    service = loaded(market, period=period(date(2026, 1, 1), date(2026, 10, 31)))
    later = make.service(service.delivery_point, period=period(date(2026, 11, 1)))
    assert "has passed" in refusal(limit, market, service, "2026-03-10T10:00", "2026-03-11", up_w=0)
    assert "on the quarter-hour" in refusal(limit, market, service, "2026-03-10T10:20", "2026-03-11", up_w=0)
    assert "after the start" in refusal(limit, market, service, "2026-03-11", "2026-03-11", up_w=0)
    assert "Give a limit" in refusal(limit, market, service, None, "2026-03-11")
    with pytest.raises(PermissionDenied):
        limit(market, service, None, "2026-03-11", up_w=0, actor=make.actor("TSO", market.tso))

    limit(market, service, "2026-10-25T02:45+02:00", "2026-10-25T02:15+01:00", up_w=0)
    limit(market, service, "2026-10-31T23:00", "2026-11-01T00:00", up_w=0)

    assert allowed(service, "2026-10-25T02:30+02:00", 4)[0] == [1000, 0, 0, 1000]
    viewers = (market.as_fsp, market.as_frp, make.actor("FSP", later.fsp), make.actor("supplier", market.supplier))
    assert [Limit.visible_to(viewer).count() for viewer in viewers] == [2, 2, 0, 0]


QUARTERS = [at("2026-10-25T02:45+02:00") + timedelta(minutes=15 * step) for step in range(4)]


def ask(actor, service, quarters=QUARTERS, up_w=1_000_000):
    return ask_test(actor=actor, service=service, quarters=quarters, up_w=up_w, down_w=0, now=at("2026-10-22"))


def test_the_dso_agrees_or_cancels_each_quarter_of_a_test(market):
    service = loaded(market)
    assert "at most 1 000" in refusal(ask, market.as_fsp, service, up_w=1_000_001)
    assert "has passed" in refusal(ask, market.as_fsp, service, [at("2026-10-22T09:45")])
    request = ask(market.as_fsp, service)
    assert (request.due_on, Request.visible_to(market.as_frp).get()) == (date(2026, 10, 25), request)
    step = {"actor": market.as_dso, "request": request}
    # The second time that the clock shows 02:00, as the API gives it.
    first = {"values": {"cancelled": [at("2026-10-25T02:00").replace(fold=1)]}, "now": at("2026-10-23")}
    assert "required" in refusal(life.approve_request, **step, **first)

    life.approve_request(**step, **first, reason="Switching")
    assert (request.state, Trial.objects.get().agreed) == ("limited", [QUARTERS[0], *QUARTERS[2:]])
    assert "Switching" in notices(market.tso, "FRP")[-1]
    late = {"reason": "A fault", "now": QUARTERS[2] + timedelta(minutes=1)}
    assert "has passed" in refusal(cancel_quarters, **step, quarters=[QUARTERS[2]], **late)
    assert "of this test" in refusal(cancel_quarters, **step, quarters=[at("2026-10-26")], **late)
    cancel_quarters(**step, quarters=[QUARTERS[3]], **late)
    assert Trial.objects.get().agreed == [QUARTERS[0], QUARTERS[2]]


def test_the_frp_can_ask_too_and_quarters_that_have_passed_are_never_agreed(market):
    service = loaded(market)
    with pytest.raises(PermissionDenied):
        ask(make.actor("FSP"), service)
    request = ask(market.as_frp, service)
    assert notices(market.fsp)[-1].startswith("New: Test")

    assert approve(market, request, "2026-10-26").state == "rejected"
    assert (Trial.objects.get().agreed, "had begun" in request.reason) == ([], True)


def test_a_refused_baseline_reaches_the_regulators_and_is_a_to_do_until_the_fsp_acts(market):
    service, today = loaded(market), "2026-03-02"
    regulators = [make.party("regulator", region=region) for region in ("", "Flanders", "Wallonia")]
    refusing = {"service": service, "reason": "The load swings.", "today": day(today)}
    with pytest.raises(PermissionDenied):
        refuse_baseline(actor=market.as_dso, **refusing)

    refused = refuse_baseline(actor=market.as_frp, **refusing)

    assert [len(notices(regulator)) for regulator in regulators] == [1, 1, 0]
    assert "The load swings. Ask to change the service" in notices(market.fsp)[-1]
    assert "refused already" in refusal(refuse_baseline, actor=market.as_frp, **refusing)
    assert len(list(panels(market.as_fsp, day(today)))) == 1

    def change(**values):
        request = drafting.draft_change(actor=market.as_fsp, service=service, values=values, today=day(today))
        return send(market, request, today)

    assert "refused this baseline" in refusal(change, max_up_w=5)
    request = change(baseline="BL02")
    assert list(panels(market.as_fsp, day(today))) == []
    approve(market, request, today)
    assert list(panels(market.as_fsp, day(today))) == []
    withdraw_refusal(actor=market.as_frp, refusal=refused, today=day(today))
    assert change(baseline="BL01").state == "pending"
