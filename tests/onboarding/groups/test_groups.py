from datetime import date, datetime, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils import timezone

from foundation.calendar import BRUSSELS
from foundation.periods import period
from foundation.problems import Refused
from onboarding.groups.applications import record_application
from onboarding.groups.asking import ask_for_group
from onboarding.groups.assigning import NewService, Placing, unmet_assignments
from onboarding.groups.companies import set_operating_company
from onboarding.groups.membership import assign_services, take_out
from onboarding.requests import life
from onboarding.services.models import ServiceTerms
from onboarding.submeters.models import EanRange
from registry.models import Assignment, Group
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.onboarding import setting
from tests.support.portal import client_for

pytestmark = pytest.mark.django_db
NOW = datetime(2026, 3, 2, 10, tzinfo=BRUSSELS)
TODAY = NOW.date()


def day(offset):
    return TODAY + timedelta(offset)


@pytest.fixture
def market():
    return setting(products=["mFRR"])


def home(market, dso=None, **fields):
    head = make.head_point(dso=dso or market.dso, voltage="LV")
    return make.service(make.head_meter(head), market.fsp, **fields)


def codes(market, service, group, first=TODAY, last=None):
    placing = Placing(market.fsp, service.delivery_point.ean, service.product, group.ean, period(first, last))
    return [unmet.code for unmet in unmet_assignments([placing], today=TODAY)[0]]


def put(market, service, group, first=TODAY, last=None):
    eans = [service.delivery_point.ean]
    assign_services(actor=market.as_fsp, group=group, eans=eans, first_day=first, last_day=last, today=TODAY)


def places():
    return [(one.group, one.first_day, one.last_day) for one in Assignment.objects.order_by("period", "pk")]


def ask(market, **values):
    return ask_for_group(
        actor=market.as_fsp, now=NOW, **{"name": "Homes", "product": "mFRR", "first_day": TODAY} | values
    )


def approve(market, asked, now=NOW, **values):
    life.approve_request(actor=market.as_frp, request=asked.request, now=now, values=values)
    asked.refresh_from_db()
    return asked.group


def test_an_assignment_lies_within_both_periods_and_starts_today_or_later(market):
    service = home(market, period=period(day(-9), day(20)))
    group = make.group(market.fsp, period=period(day(1), day(30)))
    assert codes(market, service, group, day(1), day(20)) == []
    assert codes(market, service, group, day(1), day(21)) == [400026]
    assert codes(market, service, group, TODAY, day(20)) == [400027]
    assert codes(market, service, group, day(-1), day(31)) == [400002, 400026, 400027]


def test_both_must_be_the_callers_unended_and_of_one_product(market):
    service, group = home(market), make.group(market.fsp)
    assert codes(market, service, make.group(make.party("FSP"))) == [400029]
    assert codes(market, service, make.group(market.fsp, period=period(day(-9), day(-1)))) == [400029]
    assert codes(market, service, make.group(market.fsp, period=period(day(-9), TODAY)), last=TODAY) == []
    assert codes(market, service, make.group(market.fsp, product="FCR")) == [400022]
    assert codes(market, make.service(), group) == [400028]
    assert codes(market, home(market, period=period(day(-9), day(-1))), group) == [400028]
    assert codes(market, make.service(fsp=market.fsp), group) == [400009]
    with pytest.raises(PermissionDenied):
        put(market.rival(), service, group)


def test_a_service_that_is_not_stored_yet_is_judged_by_its_wanted_period(market):
    head, group = market.point("LV"), make.group(market.fsp)
    new = NewService(head, period(day(30)))
    placings = [Placing(market.fsp, head.ean, "mFRR", group.ean, period(day(first)), new) for first in (30, 29)]
    assert [[one.code for one in unmet] for unmet in unmet_assignments(placings, today=TODAY)] == [[], [400026]]


def test_an_assignment_spans_a_services_rows_and_ends_the_former_one(market):
    service = home(market, period=period(day(-9), day(9)))
    make.service(service.delivery_point, market.fsp, period=period(day(10), day(40)))
    old, new = make.group(market.fsp), make.group(market.fsp, period=period(TODAY, day(30)))
    put(market, service, old)
    assert places() == [(old, TODAY, day(9)), (old, day(10), day(40))]
    put(market, service, new, day(5))
    assert places() == [(old, TODAY, day(4)), (new, day(5), day(9)), (new, day(10), day(30))]
    eans = [service.delivery_point.ean]
    with pytest.raises(Refused, match="today at the earliest"):
        take_out(actor=market.as_fsp, group=new, eans=eans, from_day=day(-1), today=TODAY)
    take_out(actor=market.as_fsp, group=new, eans=eans, from_day=day(8), today=TODAY)
    assert places() == [(old, TODAY, day(4)), (new, day(5), day(7))]


def test_a_loaded_crm_group_keeps_to_the_company_and_kind_of_its_members(market):
    group, other = make.group(market.fsp, product="CRM"), make.party("DSO")
    near, far, unbuilt = (home(market, dso, product="CRM") for dso in (None, other, None))
    life_of = {"delivery_point": unbuilt.delivery_point, "fsp": market.fsp, "product": "CRM"}
    ServiceTerms.objects.create(**life_of, period=unbuilt.period, existing=False)
    assert codes(market, far, group) == codes(market, unbuilt, group) == []
    eans = [near.delivery_point.ean, far.delivery_point.ean]
    with pytest.raises(Refused) as refusal:
        assign_services(actor=market.as_fsp, group=group, eans=eans, first_day=TODAY, today=TODAY)
    assert "400029" in refusal.value.problems[0].message
    assert places() == []
    put(market, near, group)
    assert (codes(market, far, group), codes(market, unbuilt, group)) == ([400029], [400037])
    for dso, name in ((market.dso, "Together"), (other, "together ")):
        set_operating_company(actor=make.actor("operator"), dso=dso, name=name)
    assert codes(market, far, group) == []


def test_a_group_needs_the_contract_or_for_crm_an_application_and_a_grid(market):
    for values, words in (
        ({"product": "FCR"}, "FSP-FRP contract"),
        ({"product": "DAID"}, "no groups"),
        ({"product": "CRM"}, "grid operator"),
        ({"product": "CRM", "dso": market.dso}, "application"),
        ({"first_day": day(-1)}, "first day is"),
    ):
        with pytest.raises(Refused, match=words):
            ask(market, **values)
    record_application(actor=market.as_frp, fsp=market.fsp, reference="PQ-1", first_day=TODAY)
    asked = ask(market, product="CRM", dso=market.dso)
    assert (asked.request.decider, asked.request.due_on) == (market.tso, date(2026, 3, 9))
    group = approve(market, asked)
    assert codes(market, home(market, make.party("DSO"), product="CRM"), group) == [400029]


def test_a_new_group_gets_an_ean_that_names_nothing_else(market):
    head, asked = make.head_point(injection_ean=make.ean(77)), ask(market)
    EanRange.objects.create(grid_operator=market.dso, prefix=make.ean(500)[:16])
    for ean in (head.ean, head.injection_ean, make.submeter(head).ean, make.group(market.fsp).ean, make.ean(501)):
        with pytest.raises(Refused, match="EAN"):
            approve(market, asked, ean=ean)
    assert len({approve(market, asked).ean, approve(market, ask(market)).ean}) == 2


def test_shortening_a_loaded_group_cuts_its_assignments_but_not_the_past(market):
    group = make.group(market.fsp, period=period(None))
    put(market, home(market), group)
    put(market, home(market), group, day(11))
    with pytest.raises(Refused, match="has started"):
        ask(market, group=group, first_day=day(1))
    asked = ask(market, group=group, first_day=None, last_day=day(2))
    with pytest.raises(Refused, match="open already"):
        ask(market, group=group, first_day=None)
    assert approve(market, asked, NOW + timedelta(5)).period == period(None, day(4))
    assert places() == [(group, TODAY, day(4))]


def test_the_api_creates_fills_and_empties_a_group_for_its_owner_alone(market):
    today, ean = timezone.localdate(), home(market).delivery_point.ean
    fsp, frp, rival = api_for("FSP", market.fsp), api_for("FRP", market.tso), api_for("FSP", make.party("FSP"))
    asked = fsp.post("/api/v1/group-requests/", {"name": "Homes", "product": "mFRR", "first_day": today}).json()
    url = f"/api/v1/group-requests/{asked['request']}/"
    assert (rival.get(url).status_code, fsp.post(f"{url}approve/").status_code) == (404, 403)
    members = {"group": frp.post(f"{url}approve/").json()["group"], "delivery_points": [ean]}
    assert rival.post("/api/v1/group-assignments/", members | {"first_day": today}).status_code == 400
    assert fsp.post("/api/v1/group-assignments/", members | {"first_day": today}).status_code == 204
    assert len(places()) == 1
    assert fsp.post("/api/v1/group-assignments/take-out/", members | {"from_day": today}).status_code == 204
    assert places() == []


def test_the_portal_leads_from_a_request_to_a_member(market):
    today, service = timezone.localdate(), home(market)
    fsp, frp = client_for(make.member("FSP", market.fsp)), client_for(make.member("FRP", market.tso))
    assert reverse("ask-for-group") in fsp.get(reverse("groups")).text
    sent = fsp.post(reverse("ask-for-group"), {"name": "Homes", "product": "mFRR", "first_day": today})
    approval = reverse("approve-group-request", args=[sent.url.split("/")[-2]])
    frp.post(approval, frp.get(approval).context["form"].initial)
    group = Group.objects.get()
    assert reverse("assign-service", args=[service.pk]) in fsp.get(reverse("service", args=[service.pk])).text
    fsp.post(reverse("assign-service", args=[service.pk]), {"group": group.ean, "first_day": today})
    assert places() == [(group, today, None)]
    fsp.post(reverse("remove-members", args=[group.ean]), {"eans": service.delivery_point.ean, "from_day": today})
    assert places() == []
