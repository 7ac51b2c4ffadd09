from concurrent.futures import ThreadPoolExecutor
from datetime import date
from threading import Barrier

import pytest
from django.db import connection
from django.urls import reverse

from foundation.identifiers import with_check_digit
from foundation.periods import period
from foundation.problems import Refused
from onboarding.conditions.candidates import Candidate
from onboarding.conditions.checking import unmet_conditions
from onboarding.requests import life
from onboarding.submeters import queries
from onboarding.submeters.models import SubmeterRequest
from onboarding.submeters.operations import install_submeter, offer_submeter
from onboarding.submeters.ranges import next_free, state_range
from registry.models import Agreement, DeliveryPoint
from tests.support import factories as make
from tests.support.path import NOW, PREFIX, Site
from tests.support.portal import client_for


def numbered(serial):
    return with_check_digit(f"{PREFIX}{serial:07}")


def install(site, request, **values):
    install_submeter(actor=site.dso, request=request, now=NOW, **{"mid_meter": True} | values)
    return request.ean


def test_a_meter_is_asked_offered_and_installed_as_a_delivery_point(site):
    request = site.ask_submeter()
    stages = [SubmeterRequest.objects.get().stage]
    offer_submeter(actor=site.dso, request=request, offer="O-7: 1,900 EUR", now=NOW)
    stages.append(SubmeterRequest.objects.get().stage)
    with pytest.raises(Refused, match="range of EANs first"):
        install(site, request)
    with pytest.raises(Refused, match="Open this request"):
        life.approve_request(actor=site.dso, request=request, now=NOW)
    state_range(actor=site.dso, prefix=PREFIX)
    ean = install(site, request, mid_meter=False)

    assert [*stages, SubmeterRequest.objects.get().stage] == ["asked", "offered", "installed"]
    assert DeliveryPoint.objects.get(ean=numbered(0)).head_point == site.head
    assert (queries.without_mid([ean, site.ean]), queries.virtual([ean])) == ({ean}, set())


def test_an_ean_lies_in_the_own_range_and_clashes_with_nothing(site):
    state_range(actor=site.dso, prefix=PREFIX)
    head = make.head_point(ean=numbered(0), injection_ean=numbered(1))
    DeliveryPoint.objects.create(ean=numbered(2), head_point=head)
    make.group(site.market.fsp, ean=numbered(3))
    request = site.ask_submeter()

    for ean in (*map(numbered, range(4)), make.ean(1)):
        with pytest.raises(Refused) as raised:
            install(site, request, ean=ean)
        assert raised.value.field == "ean"
    assert next_free(PREFIX) == numbered(4)
    install(site, request, ean=numbered(9_999_999))
    assert next_free(PREFIX) == numbered(4)


def test_ranges_do_not_overlap_and_a_full_one_says_so(site):
    state_range(actor=make.actor("DSO"), prefix="54999972")
    for wrong in ("5499997", "549999721", "549999", "5" * 17, "54999x1"):
        with pytest.raises(Refused):
            state_range(actor=site.dso, prefix=wrong)
    state_range(actor=site.dso, prefix=f"{PREFIX} 000000")
    DeliveryPoint.objects.bulk_create(DeliveryPoint(ean=numbered(n), head_point=site.head) for n in range(10))

    with pytest.raises(Refused, match="is full"):
        install(site, site.ask_submeter())


def test_a_virtual_submeter_is_for_mfrr_above_100_kw_beside_a_real_one(site):
    state_range(actor=site.dso, prefix=PREFIX)
    for wrong in ({"power_w": 100_000}, {"product": "aFRR"}):
        with pytest.raises(Refused, match="only for mFRR above"):
            site.ask_submeter(virtual=True, **wrong)
    request = site.ask_submeter(virtual=True, power_w=100_001)
    with pytest.raises(Refused, match="has none"):
        install(site, request)

    make.submeter(site.head)
    assert DeliveryPoint.objects.get(ean=install(site, request)).meter.virtual
    with pytest.raises(Refused, match="virtual submeter already"):
        install(site, site.ask_submeter(virtual=True))


def test_a_start_is_held_to_what_was_recorded_of_the_meter(site):
    market = site.market
    state_range(actor=site.dso, prefix=PREFIX)
    site.ccc()
    rough = install(site, site.ask_submeter(), mid_meter=False)
    worked_out = install(site, site.ask_submeter(virtual=True))
    for ean in (rough, worked_out):
        market.mandate(ean)

    def codes(ean, product="mFRR", watts=100_001):
        candidate = Candidate(market.fsp, site.head, ean, product, period(date(2025, 7, 1)), watts, 0)
        return [unmet.code for unmet in unmet_conditions([candidate])[0]]

    assert [codes(rough), codes(worked_out)] == [[], []]
    assert [codes(worked_out, watts=100_000), codes(worked_out, "FCR")] == [[400014], [400014]]
    Agreement.objects.filter(kind="opt-out").update(state="cancelled")
    make.agreement("transfer-price", fsp=market.fsp, supplier=market.supplier)
    assert [codes(rough), codes(worked_out)] == [[400014], []]


def test_meters_recorded_at_the_same_moment_get_different_eans(transactional_db):
    site, together = Site(), Barrier(3)
    state_range(actor=site.dso, prefix=PREFIX)
    requests = []
    for _point in range(3):
        site.ean = site.market.point().ean
        requests.append(site.ask_submeter())

    def record(request):
        together.wait()
        try:
            return install(site, request)
        finally:
            connection.close()

    with ThreadPoolExecutor(3) as threads:
        assert sorted(threads.map(record, requests)) == [numbered(0), numbered(1), numbered(2)]


def test_a_new_submeter_stands_under_its_own_fsps_delivery_points(site):
    state_range(actor=site.dso, prefix=PREFIX)
    url = reverse("onboard-point", args=[install(site, site.ask_submeter())])
    pages = [
        client_for(make.member("FSP", actor.party)).get(reverse("delivery-points")).text
        for actor in (site.fsp, site.rival())
    ]
    assert [url in page for page in pages] == [True, False]
