"""What an FSP learns of a point by asking about it, and who learns who handles the request."""

from datetime import date

import pytest

from foundation.periods import period
from onboarding.ccc.queries import valid_cccs
from onboarding.conditions.candidates import Candidate
from onboarding.conditions.checking import unmet_conditions
from onboarding.requests.handling import assign_request
from onboarding.services.combination.leave import ask_combination
from registry.terms import Product
from tests.support import factories as make
from tests.support.path import DAY, NOW, Site
from tests.support.portal import client_for
from tests.support.services import draft, refusal
from tests.support.unified import PDF, codes, lv_market, send

pytestmark = pytest.mark.django_db


def test_a_start_builds_on_its_own_ccc_or_the_grid_users_and_never_on_a_rivals():
    site = Site()
    rival, fsp = site.rival(), site.market.fsp

    def unmet():
        both = [Candidate(one, site.head, site.ean, Product.FCR, period(DAY), 5, 5) for one in (fsp, rival.party)]
        return [[one.message for one in found] for found in unmet_conditions(both)]

    before = unmet()
    assert before == [["Above 1 kV a valid connection contract check is needed first."]] * 2
    site.ccc(rival)
    make.service(make.submeter(site.head), rival.party)
    assert valid_cccs([site.head.pk], DAY) == {site.head.pk}
    assert unmet() == [before[0], []]
    site.ccc(site.dso)
    assert unmet() == [[], []]


def test_without_a_mandate_a_start_tells_nothing_of_the_ean():
    market = lv_market()
    shared, coming = market.point(), market.point(mandate=False)
    hidden = [market.point(voltage, mandate=False) for voltage in ("LV", "MV")]
    hidden.append(make.service(make.submeter(shared)).delivery_point)
    unknown = make.submeter(shared)
    unknown.ean = make.ean(1)

    assert len({refusal(draft, market, point, "2026-03-02") for point in (*hidden, unknown)}) == 1
    market.mandate(coming.ean, period=period(date(2026, 4, 1)))
    assert draft(market, coming, "2026-03-02").state == "draft"
    assert "low-voltage" in refusal(draft, market, market.point("LV"), "2026-03-02")


def test_without_a_mandate_a_unified_request_gets_codes_but_no_figures_and_a_dry_run_not_even_those():
    market = lv_market()
    home = market.point("LV", mandate=False, terms={"quarter_hourly": False})
    fitting = market.point("LV", mandate=False, terms={"offtake_va": 40_000})
    much = {"requested_up_kw": 20}

    stored = send(market, home, **much)
    assert codes(stored) == [400011, 400014, 400015]
    assert not any(words in stored.record.request.reason for words in ("9.2", "quarter-hour"))
    assert "9.2" in send(market, home, scan=PDF, **much).record.request.reason

    tried = [send(market, head, dry_run=True, **much) for head in (home, fitting)]
    assert codes(tried[0]) == [400015]
    assert len({(str(one.errors), one.record.request.reason) for one in tried}) == 1

    record = send(market, fitting, max_allowed="yes").record
    assert (record.up_w, record.down_w, record.requested_up_w, record.requested_down_w) == (None,) * 4


def test_only_the_party_that_decides_finds_the_assignee_in_the_history():
    site = Site()
    request = ask_combination(actor=site.fsp, ean=site.ean, text="Both", now=NOW)
    handler = make.member("FRP", request.decider)
    colleague, onlooker = make.member("FRP", request.decider), make.member("DSO", site.market.dso)
    assign_request(actor=colleague.actor, request=request, assignee=handler.user)
    assign_request(actor=colleague.actor, request=request, assignee=None)

    for member, knows in ((colleague, True), (onlooker, False)):
        client = client_for(member)
        for url in (f"/requests/{request.pk}/", "/audit/?export=csv"):
            text = client.get(url).getvalue().decode()
            assert "Sent the request" in text or "Asked to combine" in text
            assert ("Assigned the request" in text) == knows
            assert knows or handler.user.email not in text
