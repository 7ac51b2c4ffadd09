from datetime import date, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db import DatabaseError, transaction

from foundation.periods import period
from foundation.problems import Refused
from onboarding.ccc.asking import find_inadmissible
from onboarding.ccc.models import Ccc
from onboarding.ccc.operations import ask_ccc, deliver_ccc, edit_ccc, record_offer_signed
from onboarding.ccc.queries import valid_cccs
from onboarding.ccc.revising import recheck_all
from onboarding.requests import life
from onboarding.services.models import PoolChange
from onboarding.zones.qualifying import qualified
from registry.models import Agreement, Service
from registry.points.operations import change_connection, end_connection
from tests.support import factories as make
from tests.support.agreements import at, told
from tests.support.path import DAY, NOW, Site, asset

TOMORROW = DAY + timedelta(1)


def refusal(step, **arguments):
    with pytest.raises(Refused) as raised:
        step(**arguments)
    return str(raised.value.message)


def revise(site, today=TOMORROW, **values):
    change_connection(actor=site.dso, head_point=site.head, values=values, why="Revised", today=today)


def is_valid(site, day=TOMORROW, **options):
    return site.head.pk in valid_cccs([site.head.pk], day, **options)


def test_an_fsp_needs_a_mandate_and_cannot_tell_a_strangers_point_from_none(site):
    market = site.market
    bare, over, switched = market.point(mandate=False), market.point(mandate=False), market.point()
    market.mandate(over.ean, period=period(date(2024, 1, 1), DAY - timedelta(1)))
    values = {"grid_user": "Successor", "first_day": DAY}
    change_connection(actor=site.dso, head_point=switched, values=values, why="Sold", today=DAY)

    eans = [bare.ean, over.ean, switched.ean, make.submeter(site.head).ean, make.ean(77)]
    said = {refusal(ask_ccc, actor=site.fsp, ean=ean, send=True, now=NOW) for ean in eans}

    assert said == {"Name a head point for which you have the grid user's mandate today."}
    assert ask_ccc(actor=site.fsp, ean=over.ean, send=True, now=at(DAY - timedelta(1))).state == "pending"


def test_staff_enter_the_grid_users_request_except_in_brussels_and_nobody_asks_at_low_voltage(site):
    brussels, low = site.market.point(region="Brussels"), site.market.point("LV")
    usual = {"send": True, "now": NOW}

    assert site.ask_ccc(site.dso).fsp is None
    assert "only an FSP" in refusal(ask_ccc, actor=site.dso, ean=brussels.ean, **usual)
    assert ask_ccc(actor=site.fsp, ean=brussels.ean, **usual).state == "pending"
    assert "above 1 kV" in refusal(ask_ccc, actor=site.fsp, ean=low.ean, **usual)
    assert "no connection" in refusal(ask_ccc, actor=make.actor("DSO"), ean=site.ean, **usual)
    for actor in (make.actor("supplier"), make.actor("FSP", site.market.fsp, level=site.fsp.level.READER)):
        with pytest.raises(PermissionDenied):
            ask_ccc(actor=actor, ean=site.ean, **usual)


def test_a_request_is_edited_until_it_is_sent_and_while_a_question_is_open(site):
    request = ask_ccc(actor=site.fsp, ean=site.ean, send=False, now=NOW)
    usual = {"actor": site.fsp, "request": request, "now": NOW}
    assert "under way" in refusal(site.ask_ccc)

    edit_ccc(assets="Kiln", send=True, **usual)
    assert "cannot be done now" in refusal(edit_ccc, assets="Mill", **usual)
    life.question_request(actor=site.dso, request=request, text="Which kiln?", now=NOW)
    edit_ccc(assets="Kiln 2", **usual)
    life.answer_request(text="See the request", **usual)
    deliver_ccc(actor=site.dso, request=request, values={}, now=NOW)

    assert Ccc.objects.get().assets == "Kiln 2"


def test_it_is_inadmissible_within_five_working_days_and_due_within_fifteen(site):
    request = site.ask_ccc()
    usual = {"actor": site.dso, "request": request, "reason": "Wrong site"}

    assert request.due_on == date(2025, 6, 24)
    assert "counts as admissible" in refusal(find_inadmissible, now=at(date(2025, 6, 11)), **usual)
    find_inadmissible(now=at(date(2025, 6, 10)), **usual)
    request.refresh_from_db()
    assert (request.state, request.cccrequest.inadmissible, is_valid(site)) == ("rejected", True, False)


def test_it_is_filled_from_the_register_and_then_frozen(site):
    submeter = make.submeter(site.head)
    ccc = site.ccc(injection_va=800_000)
    revise(site, address="Elders 2", offtake_kva=6_000_000)
    ccc.refresh_from_db()

    stated = (ccc.grid_user, ccc.address, ccc.offtake_va, ccc.injection_va, ccc.submeters, ccc.void_from)
    assert stated == ("Site", "Kade 1, Gent", 5_000_000, 800_000, [submeter.ean], None)
    assert (is_valid(site, DAY - timedelta(1)), is_valid(site, DAY)) == (False, True)
    with pytest.raises(DatabaseError), transaction.atomic():
        Ccc.objects.update(offtake_va=1)


def test_it_names_no_rival_and_is_not_delivered_once_the_mandate_is_gone(site):
    rival, request = site.rival(), site.ask_ccc()
    usual = {"actor": site.dso, "request": request, "now": NOW}

    assert "another FSP" in refusal(
        deliver_ccc, values={"assets": f"Kiln, run by {rival.party.name.upper()}."}, **usual
    )
    assert "not a submeter" in refusal(deliver_ccc, values={"submeters": [make.ean(5)]}, **usual)
    Agreement.objects.filter(kind="mandate", fsp=site.market.fsp).update(state="cancelled")
    assert "no mandate" in refusal(deliver_ccc, values={}, **usual)
    site.ccc(rival)
    assert not Ccc.visible_to(site.fsp).exists()


def test_an_offer_stands_for_crm_only_and_lapses_sixty_days_after_the_auction(site):
    other, last_day = Site(), DAY + timedelta(60)
    lapsing, signed = (each.ccc(on_offer=True, auction_on=DAY) for each in (site, other))
    assert (is_valid(site), is_valid(site, for_crm=True)) == (False, True)

    usual = {"actor": other.dso, "request": signed.request, "now": at(last_day + timedelta(1))}
    assert "at the latest" in refusal(record_offer_signed, signed_on=last_day + timedelta(1), **usual)
    record_offer_signed(signed_on=last_day, **usual)

    assert [recheck_all(last_day + timedelta(days)) for days in (0, 1, 1)] == [0, 1, 0]
    lapsing.refresh_from_db()
    assert (lapsing.void_from, is_valid(other, last_day + timedelta(1))) == (last_day + timedelta(1), True)


def test_a_lower_capacity_voids_at_once_but_only_below_the_flexible_power(site):
    site.ccc()
    site.nfs(asset(1000))
    service = make.service(make.head_meter(site.head), site.market.fsp, period=period(DAY), max_down_w=0)
    PoolChange.objects.create(
        fsp=service.fsp,
        delivery_point=service.delivery_point,
        product="mFRR",
        happening="started",
        from_day=DAY,
        made_on=DAY,
    )

    revise(site, offtake_kva=1_000_000, injection_kva=0, grid_user="SITE.")
    assert is_valid(site)
    revise(site, offtake_kva=999_999)

    assert (is_valid(site, DAY), is_valid(site)) == (True, False)
    assert qualified(site.market.fsp, [site.head.pk], TOMORROW) == {}
    assert Service.objects.get(period__contains=TOMORROW).qualified_up_w == 0
    assert Service.objects.get(period__contains=DAY).qualified_up_w == 1_000_000
    assert "1 point loses its CCC and qualification" in told(site.market.fsp, "FSP")

    site.ccc(day=TOMORROW)
    site.nfs(asset(900), day=TOMORROW)
    assert (recheck_all(TOMORROW), Service.objects.get(period__contains=TOMORROW).qualified_up_w) == (0, 900_000)


def test_a_change_entered_ahead_voids_on_its_day_and_once(site):
    ended, day = Site(), date(2025, 7, 1)
    for each in (site, ended):
        each.ccc()
    revise(site, grid_user="Successor", first_day=day)
    end_connection(actor=ended.dso, head_point=ended.head, last_day=day - timedelta(1), why="Closed")

    assert [recheck_all(day + timedelta(days)) for days in (-1, 0, 0, 1)] == [0, 2, 0, 0]
    assert list(Ccc.objects.order_by("pk").values_list("void_reason", flat=True)) == [
        "The connection has another grid user.",
        "The connection contract has ended.",
    ]


def test_a_loaded_service_stands_for_a_ccc_until_a_revision(site):
    corrected, day = Site(), date(2025, 7, 1)
    assert not is_valid(site)
    for each in (site, corrected):
        make.service(make.head_meter(each.head), each.market.fsp)
        assert is_valid(each)

    revise(site, offtake_kva=1000, injection_kva=0, first_day=day)
    revise(corrected, grid_user="Successor")

    assert (is_valid(site), is_valid(corrected)) == (True, False)
    assert [recheck_all(day), recheck_all(day), is_valid(site, day)] == [1, 0, False]
