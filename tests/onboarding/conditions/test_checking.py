from dataclasses import replace
from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from foundation.periods import period
from onboarding.conditions.candidates import Candidate
from onboarding.conditions.checking import unmet_conditions
from onboarding.conditions.lists import switch_sdr
from registry.models import Agreement
from registry.terms import Product
from tests.support import factories as make
from tests.support.onboarding import setting

START = date(2027, 1, 1)


@pytest.fixture
def market(db):
    return setting()


def wanted(market, head, product=Product.MFRR, **values):
    return replace(Candidate(market.fsp, head, head.ean, product, period(START), 5000, 5000), **values)


def codes(*candidates):
    return [[unmet.code for unmet in found] for found in unmet_conditions(candidates)]


def checked(market, **fields):
    """Above 1 kV, with the CCC that a loaded service stands for."""
    head = market.point(**fields)
    make.service(make.head_meter(head), market.fsp, product="FCR")
    return head


def test_above_1_kv_a_ccc_is_needed_except_for_additional_and_fast_track_points(market):
    head = market.point()
    assert codes(
        wanted(market, checked(market)),
        wanted(market, head),
        wanted(market, market.point(supplied=False), Product.CRM, additional=True),
        wanted(market, market.point(dso=make.party("DSO")), Product.CRM, fast_track=True),
        wanted(market, market.point("LV")),
    ) == [[], [400000], [], [], []]


def test_a_suspension_or_a_missing_licence_takes_the_grid_contract_away(market):
    walloon, flemish = (wanted(market, market.point("LV", region=region)) for region in ("Wallonia", "Flanders"))
    assert codes(walloon, flemish) == [[400035], []]
    make.agreement("licence", fsp=market.fsp, region="Wallonia")
    assert codes(walloon) == [[]]
    Agreement.objects.get(kind="fsp-dso").suspensions.create(period=period(START))
    assert codes(flemish, wanted(market, checked(market, dso=market.tso))) == [[400035], []]


def test_a_closed_grid_needs_the_declaration_of_its_operator(market):
    head = market.point("LV", dso=make.party("CDSO"))
    assert codes(wanted(market, head)) == [[400000]]
    make.agreement("cdso", fsp=market.fsp, dso=head.dso, ean=head.ean)
    assert codes(wanted(market, head)) == [[]]


def test_a_missing_brp_is_one_reason_and_does_not_also_void_the_opt_out(market):
    Agreement.objects.filter(kind="brp-designation").update(period=period(date(2020, 1, 1), date(2026, 12, 31)))
    assert codes(wanted(market, market.point("LV"))) == [[400000]]


def test_each_regime_needs_its_own_agreement_and_only_transfer_needs_a_fitting_meter(db):
    market = setting(opt_out=False)
    plain, passed = market.point("LV"), market.point("LV", terms={"energy_sharing": True})
    sharing = market.point("LV", terms={"energy_sharing": True})
    corrected = checked(market, dso=market.tso, terms={"corrected_model": True})
    make.agreement("pass-through", ean=passed.ean)
    some = [wanted(market, head) for head in (plain, passed, sharing, corrected)]
    some += [wanted(market, passed, Product.CRM), wanted(market, sharing, Product.FCR)]
    assert codes(*some) == [[400013], [], [400013, 400014], [], [400013], []]
    make.agreement("transfer-price", fsp=market.fsp, supplier=market.supplier)
    assert codes(*some) == [[], [], [400014], [], [400013], []]


def test_a_contradicted_pass_through_excludes_the_point(market):
    head = market.point("LV")
    denied = make.agreement("pass-through", ean=head.ean, supplier=market.supplier, state="contradicted")
    denied.suspensions.create(period=period(START, START))
    assert codes(wanted(market, head), wanted(market, head, period=period(date(2027, 1, 2)))) == [[400000], []]


def test_a_service_stands_for_a_mandate_up_to_its_powers_until_a_mandate_has_ended(market):
    head = market.point("LV", mandate=False)
    make.service(make.head_meter(head), market.fsp, max_up_w=5000, max_down_w=5000)
    assert codes(wanted(market, head), wanted(market, head, max_down_w=5001)) == [[], [400019]]
    market.mandate(head.ean, period=period(date(2025, 1, 1), date(2025, 12, 31)))
    assert codes(wanted(market, head)) == [[400015]]


def test_sdr_can_be_switched_off(market):
    sdr = wanted(market, checked(market), Product.SDR)
    assert codes(sdr) == [[]]
    switch_sdr(actor=make.actor("operator"), is_on=False)
    assert codes(sdr) == [[400022]]


def test_the_number_of_queries_does_not_grow_with_the_points(market):
    some = [wanted(market, market.point("LV"), period=period(START, date(2028, 1, day))) for day in range(1, 7)]
    counts = []
    for candidates in (some[:1], some):
        with CaptureQueriesContext(connection) as queries:
            assert not any(codes(*candidates))
        counts.append(len(queries))
    assert counts[0] == counts[1]
