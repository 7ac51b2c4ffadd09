from datetime import date, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from hypothesis import given
from hypothesis import strategies as st

from foundation.calendar import days_from
from foundation.periods import period
from foundation.problems import Refused
from registry.agreements.life.breaches import pursue_breach
from registry.agreements.life.ending import end_agreement
from registry.agreements.life.signing import refuse_agreement
from registry.agreements.life.versions import publish_model
from registry.agreements.queries import covers, has_grid_contract
from registry.models import Agreement, Document
from tests.support import factories as make
from tests.support.agreements import DAY, at, standing, todos, told

ONE = timedelta(1)
MEND_BY = date(2025, 6, 17)


def end(actor, agreement, on=DAY, **options):
    end_agreement(actor=actor, agreement=agreement, reason="Because", now=at(on), **options)


def pursue(actor, contract, *stages, on=DAY):
    for stage in stages:
        pursue_breach(actor=actor, agreement=contract, stage=stage, reason="Because", now=at(on))


def allowed(market, *days):
    return [has_grid_contract(market.fsp, market.dso, period(day, day)) for day in days]


def suspended_contract(market):
    contract = market.signed("fsp-dso")
    pursue(market.actor("dso"), contract, "consult", "give-formal-notice")
    pursue(market.actor("dso"), contract, "suspend", on=MEND_BY + ONE)
    return contract


@pytest.mark.parametrize(
    ("seat", "given_on", "last_day"),
    [
        ("fsp", date(2025, 6, 15), date(2025, 9, 15)),
        ("dso", date(2025, 6, 15), date(2025, 12, 15)),
        ("fsp", date(2025, 11, 30), date(2026, 2, 28)),
        ("dso", date(2027, 8, 31), date(2028, 2, 29)),
    ],
)
def test_notice_is_three_months_for_the_fsp_and_six_for_the_dso(market, seat, given_on, last_day):
    contract = market.signed("fsp-dso")
    with pytest.raises(Refused, match="or later"):
        end(market.actor(seat), contract, given_on, last_day=last_day - ONE)
    end(market.actor(seat), contract, given_on, last_day=last_day)
    assert contract.state == "signed"
    assert allowed(market, last_day, last_day + ONE) == [True, False]
    assert [standing(contract, day) for day in (last_day, last_day + ONE)] == ["notice-given", "ended"]


def test_notice_can_bring_the_end_nearer_but_never_put_it_off(market):
    contract = market.signed("fsp-dso")
    end(market.actor("dso"), contract)
    with pytest.raises(Refused, match="already"):
        end(market.actor("fsp"), contract, last_day=date(2026, 1, 1))
    end(market.actor("fsp"), contract)
    assert contract.last_day == date(2025, 9, 2)
    with pytest.raises(Refused, match="cannot end it sooner"):
        end(market.actor("dso"), contract)


def test_what_is_ended_before_its_first_day_never_binds(market):
    agreement = market.signed("opt-out", first_day=date(2025, 7, 3))
    end(market.actor("brp_source"), agreement)
    assert agreement.state == "cancelled"


def test_only_the_brp_can_leave_an_fsp_without_one_and_the_fsp_is_warned(market):
    designation = market.signed("brp-designation")
    with pytest.raises(Refused, match="Designate another"):
        end(market.actor("fsp"), designation)
    end(market.actor("brp_fsp"), designation)
    assert todos(market.actor("fsp"), DAY)["Designate a BRP"].due == date(2025, 7, 2)
    market.signed("brp-designation", brp_fsp=market.brp_source, first_day=date(2025, 7, 3))
    assert "Designate a BRP" not in todos(market.actor("fsp"), DAY)


def test_a_breach_goes_step_by_step_and_suspends_only_after_the_term_to_mend_it(market):
    contract, dso = market.signed("fsp-dso"), market.actor("dso")
    for too_soon in ("give-formal-notice", "suspend", "terminate", "lift"):
        with pytest.raises(Refused, match="The steps are"):
            pursue(dso, contract, too_soon)
    pursue(dso, contract, "consult", "give-formal-notice")
    assert todos(market.actor("fsp"), DAY)["Mend the breach: FSP-DSO contract"].due == MEND_BY
    with pytest.raises(Refused, match="has until"):
        pursue(dso, contract, "suspend", on=MEND_BY)
    pursue(dso, contract, "suspend", on=MEND_BY + ONE)
    with pytest.raises(Refused, match="party that raised"):
        pursue(market.actor("fsp"), contract, "lift", on=MEND_BY + ONE)
    assert standing(contract, MEND_BY + ONE) == "suspended"
    pursue(dso, contract, "lift", on=MEND_BY + 3 * ONE)
    assert allowed(market, *days_from(MEND_BY, MEND_BY + 3 * ONE)) == [True, False, False, True]
    assert not has_grid_contract(market.fsp, market.dso, period(DAY))


def test_a_terminated_contract_ends_that_day_and_a_later_one_starts_clean(market):
    contract, day = suspended_contract(market), date(2025, 6, 20)
    pursue(market.actor("dso"), contract, "terminate", on=day)
    assert contract.last_day == day
    market.signed("fsp-dso", day + ONE)
    assert allowed(market, day, day + ONE) == [False, True]


def test_a_new_model_is_signed_again_and_succeeds_the_old_without_a_gap(market):
    old = market.signed("fsp-dso")
    with pytest.raises(Refused, match="already"):
        market.start("fsp-dso")
    with pytest.raises(PermissionDenied):
        publish_model(actor=market.actor("dso"), terms="Report outages.", now=at(DAY))
    publish_model(actor=market.actor("operator"), terms="Report outages.", now=at(DAY))
    new = market.finish(Agreement.objects.get(model_version=2), DAY + 5 * ONE)
    old.refresh_from_db()
    assert (old.last_day + ONE, old.model_version) == (new.first_day, 1)
    assert has_grid_contract(market.fsp, market.dso, period(DAY))
    assert "Report outages." in Document.objects.get(agreement=new).source


def test_a_draft_on_the_old_model_can_no_longer_be_signed_and_a_refusal_leaves_a_to_do(market):
    waiting = market.step(market.step(market.start("fsp-dso")))
    make.agreement("fsp-dso", fsp=market.fsp, dso=(other := make.party("DSO", name="Other")))
    publish_model(actor=market.actor("operator"), terms="More.", now=at(DAY))
    waiting.refresh_from_db()
    assert (waiting.state, waiting.model_version) == ("asked", 2)
    successor = Agreement.objects.get(dso=other, state="asked")
    assert "Ask Other for the new version of your contract" not in todos(market.actor("fsp"), DAY)
    refuse_agreement(actor=market.actor("fsp"), agreement=successor, reason="No", now=at(DAY))
    assert "Ask Other for the new version of your contract" in todos(market.actor("fsp"), DAY)


def test_signing_a_new_model_undoes_neither_a_suspension_nor_a_notice(market):
    suspended_contract(market)
    day = date(2025, 7, 1)
    publish_model(actor=market.actor("operator"), terms="More.", now=at(day))
    second = market.finish(Agreement.objects.get(model_version=2), day)
    assert standing(second, day) == "suspended"
    publish_model(actor=market.actor("operator"), terms="Still more.", now=at(day))
    end(market.actor("fsp"), second, day)
    assert Agreement.objects.get(model_version=3).state == "withdrawn"


@pytest.fixture
def walloon(market):
    market.dso = make.party("DSO", region="Wallonia")
    return market


def test_a_contract_in_wallonia_is_only_signed_with_a_licence_for_that_region(walloon):
    contract = walloon.step(walloon.start("fsp-dso"))
    walloon.signed("licence", region="Brussels")
    with pytest.raises(Refused, match="needs a licence for Wallonia"):
        walloon.step(contract)
    walloon.signed("licence")
    assert walloon.finish(contract).state == "signed"


def test_losing_a_licence_suspends_the_contracts_of_its_region_at_once(walloon):
    licence, contract = walloon.signed("licence"), walloon.signed("fsp-dso")
    flemish = walloon.signed("fsp-dso", dso=make.party("DSO", region="Flanders"))
    lost = DAY + 9 * ONE
    end(walloon.actor("operator"), licence, lost)
    assert allowed(walloon, lost - ONE, lost) == [True, False]
    assert [standing(one, lost) for one in (contract, flemish)] == ["suspended", "in-force"]
    assert told(walloon.dso, "DSO")[-1] == "Suspended: FSP-DSO contract"
    assert "File your licence for Wallonia" in todos(walloon.actor("fsp"), lost)
    walloon.signed("licence", lost + ONE)
    assert allowed(walloon, lost, lost + ONE) == [False, True]


def test_a_licence_that_expires_suspends_too_after_thirty_days_of_warning(walloon):
    last_day = date(2025, 8, 31)
    walloon.signed("licence", last_day=last_day)
    contract = walloon.signed("fsp-dso")
    assert [standing(contract, day) for day in (last_day, last_day + ONE)] == ["in-force", "suspended"]
    title = "Renew your licence that ends on 31 Aug 2025"
    assert [title in todos(walloon.actor("fsp"), last_day - days * ONE) for days in (31, 30)] == [False, True]
    walloon.signed("licence", first_day=last_day + ONE)
    assert title not in todos(walloon.actor("fsp"), last_day)


def test_the_transmission_grid_is_always_open(market):
    assert has_grid_contract(market.fsp, market.tso, period(DAY))


spans = st.tuples(st.integers(0, 12), st.integers(0, 4)).map(lambda two: (DAY + two[0] * ONE, DAY + sum(two) * ONE))


@given(st.lists(spans, max_size=6), spans)
def test_periods_cover_exactly_when_no_day_is_left_out(have, wanted):
    days = {day for span in have for day in days_from(*span)}
    assert covers([period(*span) for span in have], period(*wanted)) == (set(days_from(*wanted)) <= days)
