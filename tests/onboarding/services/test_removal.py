"""Removal at once, suspicion, lapsed grounds, and the FRP's digest."""

from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from flexhub import daily
from foundation.calendar import quarters_of
from foundation.periods import period
from onboarding.requests import life
from onboarding.services.changes.digest import tell_frp_of_changes
from onboarding.services.limits.allowance import allowed_power
from onboarding.services.limits.models import Limit
from onboarding.services.models import PoolChange
from onboarding.services.panels import panels
from onboarding.services.removal.lapses import find_lapses
from onboarding.services.removal.models import Lapse
from onboarding.services.removal.removing import remove_lapsed, remove_service
from onboarding.services.removal.suspecting import end_unanswered, raise_suspicion
from registry.models import Agreement, ConnectionTerms, Service, SupplyContract
from tests.support import factories as make
from tests.support.services import approve, at, day, draft, loaded, notices, periods, ready, refusal, send

UNTIL_9_MARCH = period(date(2020, 1, 1), date(2026, 3, 9))


def remove(market, service, on, ground="danger", **more):
    usual = {"actor": market.as_dso, "reason": "The cable overheats."}
    return remove_service(service=service, ground=ground, now=at(on), **usual | more)


def test_a_removal_makes_today_the_last_day_and_bars_the_rest_of_it(market):
    service = loaded(market)
    point = service.delivery_point
    make.service(point, market.fsp, product="FCR")
    for stranger in (market.as_fsp, make.actor("DSO"), make.actor("TSO", market.tso)):
        with pytest.raises(PermissionDenied):
            remove(market, service, "2026-10-25", actor=stranger)
    assert "required" in refusal(remove, market, service, "2026-10-25", reason=" ")
    assert "suspicion" in refusal(remove, market, service, "2026-10-25", "mandate")

    assert remove(market, service, "2026-10-25T02:05+01:00", "sharing", whole_head_point=True) == 1

    assert periods(point.ean, "product") == [("2020-01-01", "2026-10-25", "mFRR"), ("2020-01-01", "None", "FCR")]
    up = allowed_power(market.fsp.pk, "mFRR", [point.ean], quarters_of(date(2026, 10, 25))).up_w
    assert up.tolist() == [[1_000_000] * 13 + [0] * 87]
    assert "under transfer of energy. The cable overheats." in notices(market.fsp)[-1]
    assert "ends today" in refusal(remove, market, service, "2026-10-25T12:00")
    assert remove(market, point.services.get(product="FCR"), "2026-10-25T23:50") == Limit.objects.count() == 1


def suspect(market, service, on="2026-12-23"):
    return raise_suspicion(actor=market.as_dso, service=service, text="The meter was moved.", now=at(on))


def test_silence_ends_the_service_after_five_working_days_and_it_can_come_back(market):
    service = loaded(market)
    request, ean = suspect(market, service), service.delivery_point.ean
    assert (request.state, request.due_on) == ("questioned", date(2026, 12, 31))
    assert "31 Dec 2026" in notices(market.fsp)[-1]
    assert "open already" in refusal(suspect, market, service)
    ending = {"actor": market.as_dso, "request": request, "reason": "Enough"}
    assert "has until" in refusal(life.refuse_request, **ending, now=at("2026-12-31"))

    assert [end_unanswered(day(on)) for on in ("2026-12-31", "2027-01-01", "2027-01-01")] == [0, 1, 0]

    assert periods(ean) == [("2020-01-01", "2027-01-01")]
    again = draft(market, ready(market, service.delivery_point.head_point), "2027-01-04")
    approve(market, send(market, again, "2027-01-04"), "2027-01-04")
    assert periods(ean)[-1] == ("2027-02-01", "None")


def test_after_downtime_silence_ends_the_service_today_and_not_in_the_past(market, monkeypatch):
    monkeypatch.setattr(daily, "duties", lambda: {"silence": end_unanswered, "digest": tell_frp_of_changes})
    service = loaded(market)
    suspect(market, service)
    for today in (date(2026, 12, 30), date(2027, 1, 5)):
        daily.run_duties(day=today, today=today)

    assert periods(service.delivery_point.ean) == [("2020-01-01", "2027-01-05")]
    assert len(notices(market.tso, "FRP")) == 1


def test_an_answer_is_accepted_or_ends_the_service(market):
    cleared, ended = loaded(market), loaded(market)
    requests = [suspect(market, service) for service in (cleared, ended)]
    for request in requests:
        life.answer_request(actor=market.as_fsp, request=request, text="It was not.", now=at("2026-12-31T23:59"))
    assert end_unanswered(date(2027, 1, 20)) == 0

    approve(market, requests[0], "2027-01-04")
    life.refuse_request(actor=market.as_dso, request=requests[1], reason="The photo says so.", now=at("2027-01-04"))

    assert [periods(one.delivery_point.ean)[0][1] for one in (cleared, ended)] == ["None", "2027-01-04"]
    assert notices(market.fsp)[-1].startswith("Service ended: Suspicion")


def test_only_a_ground_that_was_on_file_and_has_ended_is_a_lapse(market, django_assert_max_num_queries):
    _loaded, mandate, revoked, renewed, supply, connection = services = [loaded(market) for _ in range(6)]
    fcr = loaded(market, product="FCR")
    for service in (mandate, renewed):
        market.mandate(service.delivery_point.ean, period=UNTIL_9_MARCH)
    market.mandate(renewed.delivery_point.ean, period=period(date(2026, 3, 10)))
    market.mandate(revoked.delivery_point.ean, state="cancelled")
    SupplyContract.objects.filter(head_point=supply.delivery_point.head_point).update(period=UNTIL_9_MARCH)
    ConnectionTerms.objects.filter(head_point=connection.delivery_point.head_point).update(period=UNTIL_9_MARCH)
    Agreement.objects.filter(kind="fsp-frp", product="FCR").update(period=UNTIL_9_MARCH)

    assert [find_lapses(date(2026, 3, on)) for on in (9, 10)] == [1, 4]
    with django_assert_max_num_queries(7):
        assert find_lapses(date(2026, 3, 10)) == 0

    expected = {mandate: "mandate", revoked: "mandate", supply: "access", connection: "connection", fcr: "fsp-frp"}
    found = dict(Lapse.objects.values_list("delivery_point", "ground"))
    assert found == {service.delivery_point_id: ground for service, ground in expected.items()}
    assert [notice[:9] for notice in notices(market.dso)] == ["1 service", "4 service"]
    Agreement.objects.filter(kind="fsp-dso").update(period=UNTIL_9_MARCH)
    assert find_lapses(date(2026, 3, 11)) == len(services) + 1


def test_the_to_do_leads_to_a_removal_that_spares_what_was_mended(market):
    gone, mended, today = loaded(market), loaded(market), date(2026, 3, 10)
    for service in (gone, mended):
        market.mandate(service.delivery_point.ean, period=UNTIL_9_MARCH)
    find_lapses(today)
    assert [todo.title for todo in panels(market.as_dso, today)] == ["Remove 2 services without ground"]
    assert list(panels(make.actor("DSO"), today)) == list(panels(make.actor("TSO", market.tso), today)) == []
    market.mandate(mended.delivery_point.ean, period=period(today))
    removal = {"fsp": market.fsp, "ground": "mandate", "reason": "Revoked.", "now": at("2026-03-10")}
    assert "No service" in refusal(remove_lapsed, actor=make.actor("TSO", market.tso), **removal)

    assert remove_lapsed(actor=market.as_dso, **removal) == 1

    assert Service.objects.get(period__contains=date(2026, 3, 11)) == mended
    find_lapses(today)
    assert list(panels(market.as_dso, today)) == []


def test_the_frp_hears_of_every_change_in_one_digest_a_day(market):
    for _ in range(2):
        remove(market, loaded(market), "2026-03-10")
    assert [tell_frp_of_changes(date(2026, 3, on)) for on in (9, 10)] == [0, 2]
    remove(market, loaded(market), "2026-03-10")
    assert [tell_frp_of_changes(date(2026, 3, on)) for on in (10, 11, 12)] == [0, 1, 0]

    assert notices(market.tso, "FRP") == [
        f"2 changes to pools | {market.fsp}, mFRR. Removed: 2",
        f"1 change to a pool | {market.fsp}, mFRR. Removed: 1",
    ]
    assert not PoolChange.objects.filter(frp_told=False).exists()
