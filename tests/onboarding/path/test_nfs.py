from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from foundation.documents import rendering
from foundation.problems import Refused
from onboarding.ccc.asking import find_inadmissible
from onboarding.nfs.deciding import complete_by_silence, decide_nfs, find_complete, record_fee
from onboarding.nfs.drafting import ask_nfs, edit_nfs, save_asset
from onboarding.nfs.models import Asset, NfsRequest
from onboarding.path.extras import panels
from onboarding.requests import life
from onboarding.requests.reconsidering import reconsider_request
from onboarding.zones.asks import Power
from onboarding.zones.models import Way, Zone
from onboarding.zones.qualifying import qualified
from onboarding.zones.studying import Finding, Report, record_study
from tests.support import factories as make
from tests.support.agreements import at
from tests.support.path import DAY, NOW, asset
from tests.support.portal import client_for, texts

LAST_DAY_TO_CHECK, SILENT = date(2025, 6, 10), date(2025, 6, 11)


def power(site, fsp=None):
    return qualified(fsp or site.market.fsp, [site.head.pk], DAY).get(site.head.pk)


def test_it_needs_the_askers_own_ccc_or_the_grid_users(site):
    site.ccc(site.rival())
    with pytest.raises(Refused, match="connection contract check is needed"):
        site.ask_nfs()

    ccc = site.ccc(site.dso)
    nfs = site.ask_nfs().nfsrequest
    nfs.refresh_from_db()
    assert (nfs.ccc, nfs.grid_user, nfs.address, nfs.mandate.ean) == (ccc, "Site", "Kade 1, Gent", site.ean)


def test_an_incomplete_draft_is_saved_and_sending_it_names_every_fault(site):
    site.ccc(offtake_va=2_000_000, injection_va=1_000_000)
    lines = [asset(power_w=None), asset(1500, name="Mill", rebound_w=5), asset(500.001, kind="more-production")]
    draft = site.ask_nfs(*lines, send=False)

    with pytest.raises(Refused, match=r"power of “Cold store”.*rebound of “Mill”.*above the connection's capacity"):
        life.send_request(actor=site.fsp, request=draft, now=NOW)
    lines = [asset(1500), asset(500, kind="more-production"), asset(2000, kind="islanding", direction="down")]
    edit_nfs(actor=site.fsp, request=draft, assets=lines, send=True, now=NOW)
    decide_nfs(actor=site.dso, request=draft, now=NOW)

    assert (draft.state, power(site)) == ("approved", Power(2_000_000, 2_000_000))


def test_an_assets_direction_fits_its_kind_and_its_hours_may_pass_midnight(site):
    for wrong, cause in [
        ({"direction": "down"}, "has the direction"),
        ({"kind": "islanding"}, "state the direction"),
        ({"from_hour": 8, "to_hour": 8}, "same time"),
    ]:
        with pytest.raises(Refused, match=f"Asset 2: .*{cause}"):
            site.ask_nfs(asset(), asset(**wrong), send=False)

    assert Asset(from_hour=22, to_hour=2).available.hours == {22, 23, 0, 1}
    assert Asset(from_hour=22, to_hour=24).available.hours == {22, 23}
    assert len(Asset().available.hours) == 24


def test_silence_makes_it_complete_whether_or_not_the_daily_run_has_said_so(site):
    site.ccc()
    request = site.ask_nfs()
    nfs = NfsRequest.objects.get()

    assert [nfs.is_complete(day) for day in (LAST_DAY_TO_CHECK, SILENT)] == [False, True]
    assert (request.due_on, request.is_overdue(SILENT)) == (date(2025, 7, 2), False)
    to_check = [[todo.due for todo in panels(site.dso, day)] for day in (LAST_DAY_TO_CHECK, SILENT)]
    assert to_check == [[LAST_DAY_TO_CHECK], []]
    with pytest.raises(Refused, match="counts as admissible"):
        find_inadmissible(actor=site.dso, request=request, reason="Too late", now=at(SILENT))
    assert [complete_by_silence(day) for day in (LAST_DAY_TO_CHECK, SILENT, SILENT)] == [0, 1, 0]
    request.refresh_from_db()
    assert (request.due_on, request.nfsrequest.by_silence) == (date(2025, 7, 2), True)


def test_an_inadmissible_request_gets_no_result_and_a_complete_one_cannot_become_that(site):
    site.ccc()
    first = site.ask_nfs()
    find_inadmissible(actor=site.dso, request=first, reason="No cabin", now=at(LAST_DAY_TO_CHECK))
    assert (first.state, first.nfs_results.count()) == ("rejected", 0)

    second = site.ask_nfs()
    find_complete(actor=site.dso, request=second, now=NOW)
    with pytest.raises(Refused):
        find_inadmissible(actor=site.dso, request=second, reason="No cabin", now=NOW)
    life.refuse_request(actor=site.dso, request=second, reason="Unsafe", now=NOW)
    assert (second.follows, second.nfs_results.get().up_w, power(site)) == (first, 0, None)


def test_a_late_question_does_not_put_off_the_result_unless_the_assets_change(site):
    site.ccc()
    request, later = site.ask_nfs(), at(date(2025, 6, 16))
    asker, staff = ({"actor": actor, "request": request, "now": later} for actor in (site.fsp, site.dso))

    life.question_request(text="Which cabin?", **staff)
    edit_nfs(cabin="C-12", **asker)
    life.answer_request(text="C-12", **asker)
    assert request.due_on == date(2025, 7, 2)

    life.question_request(text="Is that all?", **staff)
    save_asset(values=asset(5), **asker)
    life.answer_request(text="One more", **asker)
    assert (request.due_on, NfsRequest.objects.get().screen_by) == (date(2025, 7, 16), date(2025, 6, 23))


def test_with_a_fee_the_thirty_days_run_from_its_payment(site):
    site.ccc()
    request = site.ask_nfs()
    usual = {"actor": site.dso, "request": request, "now": at(date(2025, 6, 20)), "fee_eur": Decimal("450.00")}

    record_fee(**usual)
    assert request.due_on is None
    with pytest.raises(Refused):
        record_fee(paid_on=date(2025, 6, 21), **usual)
    record_fee(paid_on=date(2025, 6, 20), **usual)
    assert request.due_on == date(2025, 7, 20)


def test_a_limit_needs_a_reason_and_can_be_reconsidered(site):
    site.ccc()
    request = site.ask_nfs()
    staff = {"actor": site.dso, "request": request, "now": NOW}
    for wrong, field in [({"limit_up_w": 999_999}, "reason"), ({"limit_up_w": 1_000_001}, "limit_up_w")]:
        with pytest.raises(Refused) as raised:
            decide_nfs(**wrong, **staff)
        assert raised.value.field == field

    decide_nfs(limit_up_w=999_999, reason="An old cable", **staff)
    assert (request.state, power(site)) == ("limited", Power(999_999, 0))

    again = reconsider_request(actor=site.fsp, request=request, text="It was replaced", now=NOW)
    life.approve_request(actor=site.dso, request=again, reason="So it was", now=NOW)
    with pytest.raises(Refused, match="qualified the point already"):
        life.refuse_request(reason="No", **staff)
    decide_nfs(**staff)
    assert (request.state, power(site)) == ("approved", Power(1_000_000, 0))


def test_a_change_is_a_new_request_that_starts_from_the_last(site):
    site.ccc()
    first = site.nfs(asset(300, months=[1, 2]))
    with pytest.raises(Refused):
        save_asset(actor=site.fsp, request=first, values=asset(), now=NOW)

    second = ask_nfs(actor=site.fsp, ean=site.ean, send=False, now=NOW)
    assert (second.follows, list(second.assets.values_list("power_w", "months"))) == (first, [(300_000, [1, 2])])
    assert power(site) == Power(300_000, 0)


def test_a_zone_study_decides_it_and_the_result_keeps_its_limits_windows_and_cause(site, monkeypatch):
    monkeypatch.setattr(rendering, "_weasyprint", lambda: None)
    site.ccc()
    request, zone = site.ask_nfs(asset(name="<b>Kiln</b>")), Zone.objects.get()
    fsp, dso = (client_for(make.member(actor.role, actor.party)) for actor in (site.fsp, site.dso))
    page, study = reverse("request", args=[request.pk]), reverse("study-zone", args=[zone.pk])
    assert (study in dso.get(page).text, "Feeder 7" in fsp.get(page).text) == (True, False)

    for finding in (Finding(400_000, hours=[17, 18], rebound_delay=30), Finding()):
        record_study(actor=site.dso, zone=zone, report=Report({Way.UP: finding}), now=NOW)

    request.refresh_from_db()
    assert (request.state, request.nfs_results.get().up_w) == ("limited", 400_000)
    [result] = texts(fsp.get(reverse("nfs-pdf", args=[request.pk])), "//body")
    assert "Red zone Feeder 7 limits upward power to 400.000 kW (17:00\N{EN DASH}19:00)." in result
    assert "at least 30 minutes" in result
    assert "<b>Kiln</b>" in result
