"""Where onboarding's subjects meet: the queue with the real kinds, and low voltage with zones and the supply market."""

from datetime import date

import pytest
from django.urls import reverse
from django.utils import timezone

from foundation.calendar import first_quarter
from onboarding.ccc.operations import ask_ccc
from onboarding.conditions.lists import put_on_list
from onboarding.conditions.models import Listed
from onboarding.conditions.panels import panels
from onboarding.groups.asking import ask_for_group
from onboarding.nfs.drafting import ask_nfs
from onboarding.requests import bulk, life
from onboarding.requests.models import Request
from onboarding.requests.reconsidering import reconsider_request
from onboarding.services.asking import drafting
from onboarding.services.limits.allowance import allowed_power
from onboarding.services.removal.suspecting import raise_suspicion
from onboarding.zones.anniversaries import keep_anniversaries
from onboarding.zones.arranging import add_zone
from onboarding.zones.models import Way
from onboarding.zones.qualifying import qualified
from onboarding.zones.studying import Finding, Report, record_study
from registry.models import Assignment, Group, Service
from tests.support import factories as make
from tests.support import services
from tests.support.path import asset
from tests.support.portal import client_for
from tests.support.services import at
from tests.support.unified import NOW, PDF, START, checked, codes, lv_market, periods, send
from tests.support.uploads import confirmed

ANNIVERSARY = date(2028, 1, 1)


@pytest.fixture
def market(db, monkeypatch):
    monkeypatch.setattr(timezone, "now", lambda: NOW)
    market = lv_market()
    market.zone = add_zone(actor=market.as_dso, name="Feeder")
    return market


def study(market, kw, zone=None, **windows):
    report = Report({Way.UP: Finding(kw * 1000, **windows)})
    return record_study(actor=market.as_dso, zone=zone or market.zone, report=report, now=NOW)


def home(market, **options):
    return market.point("LV", zone="Feeder", terms={"phases": 1}, **options)


def unified(market, head, kw=9, **values):
    answer = send(market, head, requested_up_kw=kw, max_up_kw=kw, **values)
    assert answer.status == "pending", answer.errors
    return Request.objects.get(pk=answer.id)


def nfs(market, kw, **fields):
    head = market.point(address="Kade 1", **fields)
    ccc = ask_ccc(actor=market.as_fsp, ean=head.ean, assets="A kiln", send=True, now=NOW)
    life.approve_request(actor=market.as_dso, request=ccc, now=NOW)
    return ask_nfs(actor=market.as_fsp, ean=head.ean, assets=[asset(kw)], send=True, now=NOW)


def states(requests):
    return [Request.objects.get(pk=one.pk).state for one in requests]


def up_w(market, head, day):
    power = qualified(market.fsp, [head.pk], day).get(head.pk)
    return power and power.up_w


def reconsidered(market, request, staff):
    asked = reconsider_request(actor=market.as_fsp, request=request, text="Look again", now=NOW)
    life.approve_request(actor=staff, request=asked, reason="You are right", now=NOW)


def test_real_requests_are_refused_in_bulk_reopened_and_approved_in_bulk(market):
    study(market, 100)
    site, house = services.ready(market), home(market, mandate=False)
    ours = [
        ask_ccc(actor=market.as_fsp, ean=market.point(address="Kade 2").ean, assets="A kiln", send=True, now=NOW),
        nfs(market, 500),
        services.send(market, services.draft(market, site, NOW), NOW),
        unified(market, house, scan=PDF),
    ]
    groups = [
        ask_for_group(actor=market.as_fsp, now=NOW, name=name, product="mFRR", first_day=START).request for name in "AB"
    ]

    step = {"actor": market.as_dso, "numbers": [one.pk for one in ours], "now": NOW}
    assert bulk.refuse_requests(reason="No", **step).failed == []
    for request in ours:
        reconsidered(market, request, market.as_dso)
    assert bulk.approve_requests(**step).failed == []
    assert bulk.approve_requests(actor=market.as_frp, numbers=[one.pk for one in groups], now=NOW).failed == []

    assert states(ours) == ["approved"] * 4
    assert (periods(site), periods(house)) == ([("2027-01-01", None, 400_000)], [("2027-01-01", None, 9000)])
    assert Group.objects.values("ean").distinct().count() == 2


def test_a_refused_unified_request_is_not_reopened_over_a_newer_one(market):
    study(market, 100)
    older = unified(market, house := home(market))
    life.refuse_request(actor=market.as_dso, request=older, reason="No", now=NOW)
    newer = unified(market, house, 6)
    reconsidered(market, older, market.as_dso)
    assert states([older, newer]) == ["rejected", "pending"]


def test_requests_approved_in_bulk_share_a_zone_that_has_just_turned_red(market):
    study(market, 12)
    add_zone(actor=market.as_dso, name="Cabin", parent=market.zone)
    requests = [nfs(market, 500, zone="Cabin"), unified(market, home(market)), nfs(market, 500)]
    outcome = bulk.approve_requests(actor=market.as_dso, numbers=[one.pk for one in requests], now=NOW)
    assert (len(outcome.done), states(requests)) == (3, ["limited", "limited", "approved"])
    assert [up_w(market, one.head_point, START) for one in requests] == [6000, 6000, 500_000]


def test_a_unified_request_approved_on_its_start_date_starts_a_month_later(market):
    study(market, 100)
    requests = [unified(market, home(market)) for _each in "ab"]
    for request, day in zip(requests, ["2026-12-31", "2027-01-01"], strict=True):
        life.approve_request(actor=market.as_dso, request=request, now=at(day))
    assert [periods(one.head_point)[0][0] for one in requests] == ["2027-01-01", "2027-02-01"]


def test_homes_and_a_factory_share_a_zone_in_its_windows_through_an_anniversary_and_two_switches(market):
    evening = {"hours": [18]}
    study(market, 18, **evening)
    group = make.group(market.fsp, product="mFRR")
    stays, moves = home(market), home(market)
    requests = [unified(market, one, request_type="RT005", group=group.ean) for one in (stays, moves)]
    requests.append(nfs(market, 500, zone="Feeder"))
    assert study(market, 18, **evening).decided == requests

    def allowed(day, fsp=market.fsp):
        """At 17:45 and at 18:00."""
        six = first_quarter(day) + 18 * 4
        return allowed_power(fsp.pk, "mFRR", [stays.ean, moves.ean], range(six - 1, six + 1)).up_w.tolist()

    assert allowed(START) == [[9000, 6000], [9000, 6000]]

    changes = f"reference,change,head_point,grid_user\nM-1,Customer switch,{moves.ean},New occupant\n"
    assert confirmed(market.as_dso, checked(market.as_dso, changes, "supply-changes"))
    assert (periods(moves), up_w(market, moves, START)) == ([], None)
    assert codes(send(market, moves, request_type="RT002", scan=PDF)) == [400031]

    study(market, 14, **evening)
    keep_anniversaries(date(2027, 12, 27))
    assert [allowed(day)[0] for day in (date(2027, 12, 31), ANNIVERSARY)] == [[9000, 6000], [9000, 7000]]
    places = Assignment.objects.filter(group=group, service__delivery_point__ean=stays.ean)
    assert [places.get(period__contains=day).service.qualified_up_w for day in (START, ANNIVERSARY)] == [6000, 7000]

    rival, later = market.rival(), at("2027-12-27")
    taking = unified(rival, stays, scan=PDF, now=later, start_date="2028-02-01")
    life.approve_request(actor=market.as_dso, request=taking, now=later)
    february = date(2028, 2, 1)
    assert (allowed(february)[0], allowed(february, rival.fsp)[0]) == ([0, 0], [9000, 7000])
    assert not places.filter(period__contains=february).exists()


def test_a_waiting_request_does_not_outlive_the_customer_who_signed_its_mandate(market):
    study(market, 100)
    request = unified(market, house := home(market, mandate=False), scan=PDF)
    changes = f"reference,change,head_point,grid_user\nM-1,Customer switch,{house.ean},New occupant\n"
    confirmed(market.as_dso, checked(market.as_dso, changes, "supply-changes"))
    request = Request.objects.get(pk=request.pk)
    assert (request.state, codes(request.unifiedrequest)) == ("rejected", [400024])
    reconsidered(market, request, market.as_dso)
    assert "400015" in services.refusal(life.approve_request, actor=market.as_dso, request=request, now=NOW)


def test_a_service_that_has_yet_to_start_can_be_ended_at_any_voltage(market):
    site, house = services.ready(market), market.point("LV")
    end = drafting.draft_end(
        actor=market.as_fsp, service=services.start(market, site, NOW), values={}, today=NOW.date()
    )
    services.approve(market, services.send(market, end, NOW), NOW)
    send(market, house)
    assert codes(send(market, house, request_type="RT002", contract_status="CS02")) == []
    assert not Service.objects.exists()
    assert client_for(make.member("FSP", market.fsp)).get(reverse("request", args=[end.pk])).status_code == 200


def test_an_empty_list_is_a_to_do_and_the_refusal_says_whom_to_ask(market):
    Listed.objects.all().delete()
    operator, house = make.actor("operator"), market.point("LV")

    def refusal():
        return send(market, house, product="aFRR", device="BOX2").errors[0]["message"]

    assert (len(list(panels(operator, START))), "still empty. Ask the hub operator" in refusal()) == (2, True)
    put_on_list(actor=operator, list="device", code="BOX1", name="A box")
    assert (len(list(panels(operator, START))), "Use its code" in refusal()) == (1, True)


def test_a_suspicion_stands_at_the_top_of_the_services_page(market):
    service = services.loaded(market)
    raise_suspicion(actor=market.as_dso, service=service, text="No data", now=NOW)
    page = client_for(make.member("FSP", market.fsp)).get(reverse("service", args=[service.pk])).text
    assert page.index("<h1") < page.index("has raised a suspicion") < page.index("Maximum up")
