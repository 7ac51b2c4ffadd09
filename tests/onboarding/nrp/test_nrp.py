from datetime import date, datetime, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from foundation.calendar import BRUSSELS, format_quarter, quarters_of, start_of
from foundation.periods import period
from foundation.problems import Problems, Refused
from metering.operations import import_meter_files
from onboarding.nrp import availability
from onboarding.nrp.asking import ask_for_nrp
from onboarding.nrp.determining import cancel_test, contest_nrp, finalise_uncontested
from onboarding.nrp.queries import working_for
from onboarding.requests import life
from onboarding.services.models import ServiceTerms
from registry.models import Assignment
from registry.notifications.models import Notification
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.onboarding import setting
from tests.support.portal import client_for, csv_rows

pytestmark = pytest.mark.django_db
SHORT, LONG = date(2025, 3, 30), date(2025, 10, 26)
# A Friday, with Armistice Day in the five working days that follow.
NOW = datetime(2025, 11, 7, 10, tzinfo=BRUSSELS)


@pytest.fixture
def market():
    return setting(products=[])


@pytest.fixture
def meter(tmp_path):
    def load(service, day, usual, others=None):
        """In kW. `others` go by their place in the day."""
        ean, path, problems = service.delivery_point.ean, tmp_path / "meter.csv", Problems()
        values = {quarter: (others or {}).get(place, usual) for place, quarter in enumerate(quarters_of(day))}
        lines = [f"{ean},{format_quarter(quarter)},{kw}" for quarter, kw in values.items() if kw is not None]
        path.write_text("\n".join(["ean,start,net_kw", *lines]))
        import_meter_files([(path, "meter.csv")], known_eans={ean: ean}, problems=problems, source="Test")
        assert not problems

    return load


def crm(market, group=None, *, mandate=True, **terms):
    service = make.service(make.head_meter(market.point("LV", mandate=mandate)), market.fsp, product="CRM")
    if group:
        Assignment.objects.create(service=service, group=group, period=service.period)
    if terms:
        life_of = {"delivery_point": service.delivery_point, "fsp": market.fsp, "product": "CRM"}
        ServiceTerms.objects.create(**life_of, period=service.period, **terms)
    return service


def ask(market, subject, **values):
    usual = {
        "cmu_id": "CMU-1",
        "delivery_period": "2027-2028",
        "method": "history",
        "first_day": LONG,
        "last_day": LONG,
    }
    ean = getattr(subject, "delivery_point", subject).ean
    return ask_for_nrp(actor=market.as_frp, ean=ean, now=NOW, **usual | values).request


def determine(market, request, reason="", now=NOW, **values):
    life.approve_request(actor=market.as_dso, request=request, now=now, reason=reason, values=values)
    return request.nrp_results.latest("pk")


def test_history_counts_every_quarter_of_a_clock_change_day_and_no_listed_day(market, meter):
    service = crm(market, unsheddable_margin_w=2000)
    meter(service, LONG, 5, {99: 9.001, 12: 1})
    meter(service, LONG + timedelta(1), 3, {0: 50})
    meter(service, SHORT, 5, {91: 8})
    meter(service, SHORT + timedelta(1), 3)
    result = determine(market, ask(market, service, last_day=LONG + timedelta(1), excluded_days=[LONG + timedelta(1)]))
    assert (result.nrp_w, result.deciding_day) == (7001, LONG)
    assert len(working_for(market.as_dso, result, NOW.date()).net_w) == 100
    result = determine(market, ask(market, service, first_day=SHORT, last_day=SHORT + timedelta(1)))
    assert (result.nrp_w, len(working_for(market.as_dso, result, NOW.date()).net_w)) == (3000, 92)


def test_a_group_is_its_members_sum_and_missing_data_is_named(market, meter):
    group = make.group(market.fsp, product="CRM")
    one, two, _unbuilt = crm(market, group), crm(market, group), crm(market, group, existing=False, nrp_w=500)
    meter(one, LONG, 4, {10: 6, 20: 1})
    meter(two, LONG, 4, {10: 3, 20: None})
    request = ask(market, group)
    with pytest.raises(Refused, match=two.delivery_point.ean):
        determine(market, request)
    result = determine(market, request, accept_gaps=True)
    assert result.nrp_w == 1000 + 500
    [gap] = working_for(market.as_frp, result, NOW.date()).gaps
    assert (gap.ean, gap.quarters, gap.first) == (two.delivery_point.ean, 1, quarters_of(LONG)[20])


def test_an_additional_point_takes_its_declared_value_and_an_existing_one_does_not(market):
    unbuilt = crm(market, existing=False, nrp_w=4200)
    result = ask(market, unbuilt, method="declared").nrp_results.get()
    assert (result.nrp_w, result.standing, result.request.state) == (4200, "final", "approved")
    for service, values, words in (
        (unbuilt, {}, "only additional"),
        (crm(market, existing=True), {"method": "declared", "expected_w": 1}, "must be computed"),
        (crm(market), {"method": "declared"}, "declared value"),
        (crm(market), {"last_day": NOW.date()}, "yesterday"),
        (crm(market), {"excluded_days": [LONG]}, "no day"),
        (make.service(), {}, "No CRM service"),
    ):
        with pytest.raises(Refused, match=words):
            ask(market, service, **values)


def test_a_test_can_be_cancelled_until_it_ends_and_is_computed_afterwards(market, meter):
    service, day = crm(market), date(2025, 11, 10)
    meter(service, day, 8, {38: 20, 40: 3, 41: 2, 42: 0})
    start, end = (start_of(quarters_of(day)[place]) for place in (40, 42))
    test = {"method": "test", "test_start": start, "test_end": end}
    cancelled = ask(market, service, **test)
    cancel_test(actor=market.as_dso, request=cancelled, reason="A cable is out", now=end - timedelta(seconds=1))
    assert cancelled.state == "rejected"
    request = ask(market, service, occasion="pre-delivery", **test)
    with pytest.raises(Refused, match="not ended"):
        determine(market, request, now=end - timedelta(seconds=1))
    with pytest.raises(Refused, match="no test to cancel"):
        cancel_test(actor=market.as_dso, request=request, reason="Late", now=end)
    assert determine(market, request, now=end).nrp_w == 6000


def test_the_fsp_has_five_working_days_and_silence_makes_it_final(market):
    contested, silent = ask(market, crm(market)), ask(market, crm(market))
    for values, words in (({}, "no meter data"), ({"nrp_w": 5}, "Give a reason")):
        with pytest.raises(Refused, match=words):
            determine(market, silent, **values)
    for request in (contested, silent):
        assert determine(market, request, "From the type plate", nrp_w=5).contest_by == date(2025, 11, 17)
    last = datetime(2025, 11, 17, 23, 59, tzinfo=BRUSSELS)
    with pytest.raises(PermissionDenied):
        contest_nrp(actor=make.actor("FSP"), request=contested, reason="Too low", now=last)
    contest_nrp(actor=market.as_fsp, request=contested, reason="Too low", now=last)
    assert contested.state == "pending"
    with pytest.raises(Refused, match="final"):
        contest_nrp(actor=market.as_fsp, request=silent, reason="Too low", now=last + timedelta(minutes=1))
    assert [finalise_uncontested(date(2025, 11, day)) for day in (17, 18, 18)] == [0, 1, 0]
    assert Notification.objects.filter(role="FRP").latest("pk").title.startswith("Final")
    assert determine(market, contested, "Agreed", last, nrp_w=6).standing == "final"


def test_the_page_charts_the_day_but_not_for_an_fsp_without_a_mandate_for_it(market, meter):
    service = crm(market, mandate=False)
    market.mandate(service.delivery_point.ean, period=period(make.SINCE.lower, LONG - timedelta(1)))
    meter(service, LONG, 5, {3: 9})
    request = ask(market, service)
    dso, fsp = client_for(make.member("DSO", market.dso)), client_for(make.member("FSP", market.fsp))
    dso.post(reverse("determine-nrp", args=[request.pk]))
    pages = [client.get(reverse("request", args=[request.pk])).text for client in (dso, fsp)]
    assert ["The deciding day" in page for page in pages] == [True, False]
    assert all("own choice" in page for page in pages)
    url = f"/api/v1/reference-powers/{request.pk}/calculation/"
    assert api_for("FSP", market.fsp).get(url).status_code == 404
    assert api_for("FRP", market.tso).get(url).json()["computed_kw"] == "4.000"


def test_the_api_asks_determines_and_contests(market, meter):
    service = crm(market)
    meter(service, LONG, 5, {3: 9})
    body = {"ean": service.delivery_point.ean, "cmu_id": "CMU-1", "delivery_period": "2027-2028", "method": "history"}
    body |= {"first_day": LONG, "last_day": LONG}
    fsp, dso = api_for("FSP", market.fsp), api_for("DSO", market.dso)
    assert fsp.post("/api/v1/reference-powers/", body).status_code == 403
    asked = api_for("FRP", market.tso).post("/api/v1/reference-powers/", body).json()
    url = f"/api/v1/reference-powers/{asked['request']}/"
    assert api_for("DSO", make.party("DSO")).get(url).status_code == 404
    assert dso.post(f"{url}determine/").json()["results"][0]["nrp_kw"] == "4.000"
    assert fsp.post(f"{url}contest/", {"reason": "A holiday"}).json()["state"] == "pending"


def test_the_frp_gets_points_and_groups_for_the_hours_that_it_lists(market, meter, monkeypatch):
    group = make.group(market.fsp, product="CRM")
    alone, one, two = crm(market), crm(market, group), crm(market, group)
    for service, others in ((alone, {12: -7}), (one, {}), (two, {13: None})):
        meter(service, LONG, 2, others)
    second_half = "2025-10-26T02:00+01:00"
    found = api_for("FRP", market.tso).get("/api/v1/availability/", {"hour": second_half}).json()["results"]
    assert [(line["ean"], line["net_kw"], line["meters_missing"]) for line in found if line["start"][14:16] < "30"] == [
        (group.ean, "4.000", 0),
        (group.ean, None, 1),
        (alone.delivery_point.ean, "-7.000", 0),
        (alone.delivery_point.ean, "2.000", 0),
    ]
    assert api_for("FSP", market.fsp).get("/api/v1/availability/", {"hour": second_half}).status_code == 403
    frp = client_for(make.member("FRP", market.tso))
    assert "occurs twice" in frp.post(reverse("availability"), {"hours": "26/10/2025 02:00"}).text
    url = frp.post(reverse("availability"), {"hours": second_half}).url
    assert len(csv_rows(frp.get(f"{url}&values-export=csv"))) == 1 + 8
    monkeypatch.setattr(availability, "MOST_VALUES", 7)
    assert "Ask for fewer hours" in frp.get(url).text
