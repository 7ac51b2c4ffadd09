from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from threading import Barrier

import pytest
from django.db import connection

from foundation.periods import period
from foundation.problems import Refused
from onboarding.requests import life
from onboarding.requests.models import Request
from onboarding.services.models import ServiceTerms
from onboarding.unified.answers import answers_to
from onboarding.unified.models import UnifiedRequest
from onboarding.zones.arranging import add_zone
from onboarding.zones.models import Qualification, Way
from onboarding.zones.studying import Finding, Report, record_study
from registry.agreements.documents.models import Document
from registry.models import Agreement, DeliveryPoint, Service, SupplyContract
from registry.notifications.models import Notification
from tests.support import factories as make
from tests.support.unified import NOW, PDF, codes, groups_of, lv_market, periods, send

CHANGE = {"request_type": "RT002", "start_date": "01/03/2027"}


def now_stands(answer):
    return answers_to([UnifiedRequest.objects.get(request=answer.id)])[0]


def test_the_parts_one_by_one_give_what_one_request_gives(market):
    group = make.group(market.fsp).ean
    for types in (["RT005"], ["RT001", "RT002", "RT003"], ["RT001", "RT006"], ["RT004", "RT003"]):
        home = market.point("LV")
        answers = [send(market, home, request_type=kind, group=group, max_up_kw="4,5") for kind in types]
        assert {answer.status for answer in answers} == {"approved"}
        assert (periods(home), groups_of(home)) == ([("2027-01-01", None, 4500)], [("2027-01-01", group)])
        assert answers[-1].service == Service.objects.get(delivery_point__ean=home.ean, qualified_up_w=5000).pk


def test_a_request_that_fails_in_its_last_part_or_is_a_dry_run_leaves_nothing(market):
    home = market.point("LV", mandate=False)
    assert codes(send(market, home, request_type="RT005", group=make.ean(9), scan=PDF)) == [400029]
    trial = send(market, home, scan=PDF, dry_run=True)
    assert (trial.status, trial.id, trial.service, Request.objects.count()) == ("approved", None, None, 1)
    assert not any(model.objects.exists() for model in (Service, DeliveryPoint, Qualification, Document))
    assert codes(send(market, home, request_type="RT002")) == [400015, 400031]


def test_a_day_later_the_earliest_start_is_a_month_later_but_an_assignment_starts_today(market):
    home, late = market.point("LV"), NOW + timedelta(days=1)
    assert "2027-02-01" in send(market, home, now=late).errors[0]["message"]
    make.service(make.head_meter(home), market.fsp)
    bare = {"request_type": "RT003", "product": None, "group": make.group(market.fsp).ean}
    assert codes(send(market, home, start_date="2026-12-22", **bare)) == [400002]
    assert codes(send(market, home, start_date="2026-12-23", **bare)) == []


def test_max_allowed_asks_for_the_larger_side_of_the_connection(market):
    home = market.point("LV", terms={"offtake_va": 7000, "injection_va": 8500})
    assert send(market, home, max_allowed="True", max_up_kw=99).status == "approved"
    assert Service.objects.values_list("max_up_w", "max_down_w", "qualified_down_w").get() == (8500,) * 3


def test_a_change_opens_a_period_keeps_what_it_leaves_out_and_can_be_taken_back(market):
    home, group = market.point("LV"), make.group(market.fsp).ean
    first = send(market, home, request_type="RT005", group=group, baseline="BL02", contribution_up_kw=4)
    lower = send(market, home, **CHANGE, max_up_kw=3, max_down_kw=None)
    assert periods(home, baseline="BL02", max_down_w=5000) == [
        ("2027-01-01", "2027-02-28", 5000),
        ("2027-03-01", None, 3000),
    ]
    assert groups_of(home) == [("2027-01-01", group), ("2027-03-01", group)]
    assert list(ServiceTerms.objects.order_by("period").values_list("contribution_up_w", flat=True)) == [4000, 3000]
    assert send(market, home, **CHANGE, max_up_kw="3.0", max_down_kw=None).id == lower.id
    send(market, home, **CHANGE, max_up_kw=2)
    back = send(market, home, **CHANGE, max_up_kw=3, max_down_kw=None)
    assert back.id not in (first.id, lower.id)
    assert periods(home)[-1] == ("2027-03-01", None, 3000)


def test_a_change_may_run_up_to_a_planned_period_and_cs02_ends_the_service(market):
    home = market.point("LV")
    send(market, home)
    send(market, home, **CHANGE, max_up_kw=3)
    february = {"request_type": "RT002", "start_date": "01/02/2027", "max_up_kw": 4}
    assert codes(send(market, home, **february, end_date="27/02/2027")) == [400004]
    assert codes(send(market, home, **february, end_date="28/02/2027")) == []
    assert [watts for *_days, watts in periods(home)] == [5000, 4000, 3000]
    assert ServiceTerms.objects.count() == 3
    Agreement.objects.all().delete()
    end = february | {"contract_status": "CS02"}
    assert send(market, home, **end).id == send(market, home, **end).id
    assert periods(home) == [("2027-01-01", "2027-01-31", 5000)]
    assert codes(send(market, market.point("LV"), **end)) == [400028]


def test_a_rejected_request_is_judged_anew_and_an_approved_one_is_found_again_later(market):
    home = market.point("LV", supplied=False)
    assert codes(send(market, home)) == [400007]
    make.supply(home, market.supplier, market.brp_source)
    approved = send(market, home)
    again = send(market, home, now=NOW + timedelta(days=40), start_date="01/01/2027", product="mFRR")
    assert (again.id, again.status, again.repeated) == (approved.id, "approved", True)


def test_a_switch_tells_neither_fsp_of_the_other_and_can_be_won_back(market):
    rival, home = market.rival(), market.point("LV")
    first = send(market, home)
    assert codes(send(rival, home, request_type="RT002", scan=PDF)) == [400031]
    assert send(rival, home, scan=PDF).status == "approved"
    assert (periods(home, fsp=market.fsp), periods(home, fsp=rival.fsp)) == ([], [("2027-01-01", None, 5000)])
    told = Notification.objects.get()
    assert told.party == market.fsp
    assert rival.fsp.name not in str([told.titles, told.texts])
    assert send(market, home).id != first.id
    assert periods(home, fsp=rival.fsp) == []


def test_an_attached_mandate_is_filed_once_and_the_same_scan_undoes_no_revocation(market):
    home = market.point("LV")
    send(market, home, scan=PDF, customer_name="A home")
    send(market, home, **CHANGE, scan=PDF)
    older, filed = Agreement.objects.filter(kind="mandate").order_by("pk")
    assert (older.last_day, older.succeeded) == (date(2026, 12, 22), True)
    assert (filed.period, filed.grid_user, filed.head_point) == (period(NOW.date()), "A home", home)
    assert bytes(Document.objects.get(agreement=filed, media_type="application/pdf").content) == PDF
    Agreement.objects.filter(pk=filed.pk).update(state="cancelled")
    assert codes(send(market, home, **CHANGE, max_up_kw=1, scan=PDF)) == [400015]
    assert codes(send(market, home, **CHANGE, max_up_kw=1, scan=b"a newer one")) == []


@pytest.fixture
def red(market):
    zone = add_zone(actor=market.as_dso, name="Feeder")
    record_study(actor=market.as_dso, zone=zone, report=Report({Way.UP: Finding(volume_w=8000)}), now=NOW)
    return zone


def test_in_a_red_zone_a_request_waits_unless_the_point_is_small_and_is_checked_again(market, red):
    small, large = (market.point("LV", zone="Feeder", mandate=False, terms={"phases": 1}) for _each in "ab")
    assert send(market, small, scan=PDF).status == "approved"
    ask = {"requested_up_kw": "5.001", "scan": PDF}
    waiting = send(market, large, **ask)
    assert (waiting.status, send(market, large, **ask).id, periods(large)) == ("pending", waiting.id, [])
    assert Notification.objects.filter(party=market.dso).count() == 1
    assert codes(send(market, large, request_type="RT002", scan=PDF)) == [400010]

    request = Request.objects.get(pk=waiting.id, decider=market.dso, due_on=date(2027, 1, 22))
    SupplyContract.objects.filter(head_point=large).delete()
    with pytest.raises(Refused) as refusal:
        life.approve_request(actor=market.as_dso, request=request, now=NOW)
    assert "400007" in str(refusal.value.problems[0])
    make.supply(large, market.supplier, market.brp_source)
    life.approve_request(actor=market.as_dso, request=request, now=NOW)
    assert (request.state, now_stands(waiting).status) == ("limited", "approved")
    assert Service.objects.filter(delivery_point__ean=large.ean).earliest("period").qualified_up_w == 3000
    assert Agreement.objects.filter(kind="mandate", ean=large.ean).exists()


def test_a_waiting_request_is_replaced_refused_or_approved_by_a_study_after_its_start(market, red):
    one, other = (market.point("LV", zone="Feeder", terms={"phases": 1}) for _each in "ab")
    replaced, refused, studied = (send(market, at, requested_up_kw=kw) for at, kw in ((one, 6), (one, 7), (other, 7)))
    life.refuse_request(actor=market.as_dso, request=Request.objects.get(pk=refused.id), reason="Full", now=NOW)
    assert codes(now_stands(replaced)) == [400000]
    assert now_stands(refused).errors == [{"code": 400010, "message": "Full"}]
    record_study(actor=market.as_dso, zone=red, report=Report({Way.UP: Finding()}), now=NOW + timedelta(days=10))
    assert (now_stands(studied).status, periods(other)) == ("approved", [("2027-02-01", None, 5000)])


@pytest.mark.django_db(transaction=True)
def test_of_two_at_once_only_one_is_applied():
    market, together = lv_market(), Barrier(2)
    home = market.point("LV")

    def race(_each):
        together.wait()
        try:
            return send(market, home).id
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as threads:
        assert set(threads.map(race, "ab")) == {Request.objects.get().pk}
    assert len(periods(home)) == 1
