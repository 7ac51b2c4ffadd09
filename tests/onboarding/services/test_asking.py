"""Start, change and end: their days, their conditions, and the head meter beside a submeter."""

from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from foundation.periods import period
from onboarding.requests import life
from onboarding.services.asking import drafting
from onboarding.services.asking.timing import effective_day
from onboarding.services.combination.leave import ask_combination
from onboarding.services.models import PoolChange, ServiceTerms
from registry.models import Agreement, DeliveryPoint, Service
from tests.support import factories as make
from tests.support.services import (
    approve,
    at,
    codes,
    day,
    draft,
    loaded,
    notices,
    periods,
    ready,
    refusal,
    send,
    start,
)


@pytest.mark.parametrize(
    ("wanted", "received", "decided", "effective"),
    [
        (None, "2026-12-23", "2026-12-31", "2027-01-01"),
        (None, "2026-12-24", "2026-12-24", "2027-02-01"),
        (None, "2026-12-23", "2027-01-01", "2027-02-01"),
        (date(2027, 4, 1), "2026-12-23", "2027-03-31", "2027-04-01"),
        (date(2027, 4, 1), "2026-12-23", "2027-04-02", "2027-05-01"),
    ],
)
def test_it_takes_effect_on_a_first_that_has_not_begun(wanted, received, decided, effective):
    assert effective_day(wanted, received_on=day(received), today=day(decided)) == day(effective)


def test_a_start_goes_from_draft_to_service_with_its_terms(market):
    head = ready(market)
    request = draft(market, head, "2026-12-23", contribution_up_w=1000)
    assert not DeliveryPoint.objects.exists()
    drafting.edit_request(actor=market.as_fsp, request=request, values={"max_up_w": 1_000_000}, today=day("2026-12-23"))
    assert send(market, request, "2026-12-23").due_on == date(2026, 12, 31)
    with pytest.raises(PermissionDenied):
        life.approve_request(actor=make.actor("DSO"), request=request, now=at("2026-12-28"))

    approve(market, request, "2026-12-28")

    assert periods(head.ean, "max_up_w", "qualified_up_w") == [("2027-01-01", "None", 1_000_000, 1_000_000)]
    assert ServiceTerms.objects.get(period=period(date(2027, 1, 1))).contribution_up_w == 1000
    assert "The service starts on 1 Jan 2027" in notices(market.fsp)[-1]


def test_every_reason_comes_at_once_and_the_draft_stays(market):
    head = market.point(mandate=False, supplied=False)
    market.mandate(head.ean, period=period(date(2026, 1, 1), date(2026, 3, 31)))
    Agreement.objects.filter(kind__in=["fsp-dso", "fsp-frp"]).delete()
    request = draft(market, head, "2026-03-02", baseline="", contribution_down_w=100_001)

    assert set(codes(request, market.as_fsp, "2026-03-02")) == {400000, 400007, 400012, 400015, 400021, 400031, 400035}
    said = refusal(send, market, request, "2026-03-02")
    assert all(words in said for words in ("connection contract check", "baseline method", "mandate", "study"))
    request.refresh_from_db()
    assert request.state == "draft"


def test_powers_days_and_lists_are_checked_on_both_sides(market):
    head, today = ready(market), "2026-03-02"

    def found(on=today, **values):
        return codes(draft(market, head, today, **values), market.as_fsp, on)

    assert found(max_up_w=1_000_000, max_down_w=500_000, last_day=date(2026, 4, 1)) == []
    assert found(max_up_w=1_000_001, max_down_w=500_001, last_day=date(2026, 3, 31)) == [400001, 400018, 400019]
    assert found(product="FCR", max_up_w=1_000_001) == []
    assert found(product="CRM") == [400032, 400033]
    assert (found("2026-03-24", from_day=date(2026, 4, 1)), found("2026-03-25", from_day=date(2026, 4, 1))) == (
        [],
        [400002],
    )
    for wrong in (date(2026, 3, 1), date(2026, 4, 2), date(2028, 4, 1)):
        assert "1st of a month, from 1 Apr 2026" in refusal(draft, market, head, today, from_day=wrong)
    assert "unified request" in refusal(draft, market, market.point("LV"), today)


def test_conditions_are_checked_again_on_approval_and_one_request_is_open_at_a_time(market):
    head = ready(market)
    request = send(market, draft(market, head, "2026-03-02"), "2026-03-02")
    assert "is still open" in refusal(send, market, draft(market, head, "2026-03-02"), "2026-03-02")
    Agreement.objects.filter(kind="mandate").update(period=period(date(2020, 1, 1), date(2026, 3, 2)))

    assert "mandate" in refusal(approve, market, request, "2026-03-03")
    assert not Service.objects.exists()


def test_a_change_opens_a_period_and_an_end_closes_it(market):
    service = start(market, ready(market), "2026-01-05")
    ean, asking = service.delivery_point.ean, {"actor": market.as_fsp, "service": service}
    early = drafting.draft_end(**asking, values={}, today=day("2026-01-06"))
    assert codes(early, market.as_fsp, "2026-01-06") == []

    today = "2026-02-02"
    assert "changes nothing" in refusal(
        send, market, drafting.draft_change(**asking, values={}, today=day(today)), today
    )
    values = {"max_up_w": 900_000, "baseline": "BL02", "monday_category": True, "contribution_up_w": 5}
    approve(market, send(market, drafting.draft_change(**asking, values=values, today=day(today)), today), today)
    end = drafting.draft_end(**asking, values={"from_day": date(2026, 6, 1)}, today=day(today))
    approve(market, send(market, end, today), today)

    assert periods(ean, "max_up_w", "max_down_w", "baseline", "monday_category") == [
        ("2026-02-01", "2026-02-28", 400_000, 100_000, "BL01", False),
        ("2026-03-01", "2026-05-31", 900_000, 100_000, "BL02", True),
    ]
    terms = [(str(one.last_day), one.contribution_up_w) for one in ServiceTerms.objects.order_by("period")]
    assert terms == [("2026-02-28", None), ("2026-05-31", 5)]
    assert [one.happening for one in PoolChange.objects.order_by("pk")] == ["started", "changed", "ended"]
    last = drafting.draft_change(**asking, values={"max_up_w": 5}, today=day("2026-04-01"))
    assert [codes(last, market.as_fsp, on) for on in ("2026-04-01", "2026-04-29", "2026-05-01")] == [
        [],
        [400028],
        [400030],
    ]
    with pytest.raises(PermissionDenied):
        drafting.draft_end(actor=make.actor("FSP"), service=service, values={}, today=day(today))


def test_a_loaded_service_can_be_lowered_but_not_raised_past_what_it_came_with(market):
    service, today = loaded(market), "2026-03-02"

    def change(watts):
        return drafting.draft_change(actor=market.as_fsp, service=service, values={"max_up_w": watts}, today=day(today))

    assert set(codes(change(1_000_001), market.as_fsp, today)) == {400018}
    approve(market, send(market, change(600_000), today), today)
    assert periods(service.delivery_point.ean, "max_up_w")[-1] == ("2026-04-01", "None", 600_000)


def test_head_meter_and_submeter_go_together_only_with_the_frps_leave(market):
    head, today = ready(market), "2026-03-02"
    start(market, head, today)
    submeter = make.submeter(head)
    market.mandate(submeter.ean)
    request = draft(market, submeter, today)
    asking = {"ean": head.ean, "text": "A battery and a furnace", "now": at(today)}
    assert "unless the FRP allows" in refusal(send, market, request, today)
    assert "no service and no mandate" in refusal(ask_combination, actor=make.actor("FSP"), **asking)

    leave = ask_combination(actor=market.as_fsp, **asking)
    assert "asked this already" in refusal(ask_combination, actor=market.as_fsp, **asking)
    with pytest.raises(PermissionDenied):
        approve(market, leave, today)
    life.approve_request(actor=market.as_frp, request=leave, now=at(today))
    approve(market, send(market, request, today), today)

    assert periods(submeter.ean) == periods(head.ean) == [("2026-04-01", "None")]
