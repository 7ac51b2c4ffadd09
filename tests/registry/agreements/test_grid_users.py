import io
import re
from datetime import date, datetime, timedelta

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from foundation.calendar import BRUSSELS
from foundation.outbox.models import Mail
from foundation.periods import period
from foundation.problems import Refused
from registry.agreements.documents.texts import current_text
from registry.agreements.life.ending import end_agreement
from registry.agreements.life.signing import attach_scan, withdraw_agreement
from registry.agreements.links.operations import agreement_behind, decline_by_link, revoke_by_link, send_link
from registry.agreements.queries import excluded_points, has_mandate, under_mandate
from registry.models import Agreement, DeliveryPoint, GridUserLink, Notification, Signature
from registry.regime.queries import read_extract
from registry.regime.rules import Reason, arrangements_on
from tests.support import factories as make
from tests.support.agreements import DAY, at, last_secret, standing, todos, told
from tests.support.api import api_for
from tests.support.portal import client_for, texts

pytestmark = pytest.mark.usefixtures("mail_arrives")

ONE = timedelta(1)
SCAN = b"%PDF-1.4 signed on paper %%EOF"


def test_a_link_is_mailed_once_the_fsp_has_signed_and_only_its_hash_is_kept(market):
    mandate = market.start("mandate")
    assert not Mail.objects.exists()
    market.step(mandate)
    assert Mail.objects.get().to == "mill@example.org"
    assert last_secret() not in str(list(GridUserLink.objects.values()))


def test_a_link_works_to_the_end_of_its_fourteenth_day_also_across_a_clock_change(market):
    mandate = market.step(market.start("mandate", date(2025, 10, 12)), date(2025, 10, 12))
    midnight = datetime(2025, 10, 27, tzinfo=BRUSSELS)
    assert agreement_behind(last_secret(), midnight - timedelta(seconds=1)) == mandate
    assert agreement_behind(last_secret(), midnight) is None
    title = "The grid user has not answered: Mandate and grid-user declaration"
    assert [title in todos(market.actor("fsp"), date(2025, 10, day)) for day in (26, 27)] == [False, True]


def test_a_link_is_spent_by_a_newer_one_and_by_its_answer_and_few_are_sent_a_day(market):
    mandate = market.step(market.start("mandate"))
    secrets = [last_secret()]
    for _ in range(4):
        send_link(actor=market.actor("fsp"), agreement=mandate, now=at(DAY))
        secrets.append(last_secret())
    with pytest.raises(Refused, match="At most 5 links"):
        send_link(actor=market.actor("fsp"), agreement=mandate, now=at(DAY))
    assert [bool(agreement_behind(secret, at(DAY))) for secret in secrets] == [False] * 4 + [True]
    market.step(mandate)
    assert agreement_behind(secrets[-1], at(DAY)) is None
    assert agreement_behind(last_secret(), at(date(2040, 1, 1))) == mandate


def test_the_grid_user_reads_without_changing_anything_then_signs_downloads_and_revokes(market):
    market.today = timezone.localdate()
    mandate, client = market.step(market.start("mandate")), Client()
    url = f"/sign/{last_secret()}/"
    with CaptureQueriesContext(connection) as queries:
        page = client.get(url)
        assert client.get(f"{url}text/").content == bytes(current_text(mandate).content)
    assert not [query for query in queries if re.search(r"\b(INSERT|UPDATE|DELETE)\b", query["sql"])]
    assert client.get(f"{url}signed-copy/").status_code == 404
    [fingerprint] = texts(page, "//input[@name='fingerprint']/@value")
    answer = {"name": "Owner", "fingerprint": fingerprint}
    assert texts(client.post(url, answer), "//*[@class='field-error']") == ["This field is required."]
    assert "text has changed" in client.post(url, answer | {"authorised": "on", "fingerprint": "0"}).text
    kept = client.post(url, answer | {"authorised": "on"}).url
    assert has_mandate(market.fsp, market.head.ean, period(market.today))
    assert client.get(url).status_code == client.post(url, answer).status_code == 404
    assert kept == f"/sign/{last_secret()}/"
    assert "Owner, mill@example.org" in client.get(f"{kept}signed-copy/").text
    assert [client.get(f"{kept}signed-copy/").status_code for _ in range(9)] == [200] * 8 + [429]
    assert texts(client.post(kept, {"answer": "revoke", "reason": "Sold"}, follow=True), "//h1") == ["This has ended"]
    assert not has_mandate(market.fsp, market.head.ean, period(market.today, market.today))


def test_a_declined_mandate_is_refused_and_the_fsp_hears_why(market):
    mandate = market.step(market.start("mandate"))
    decline_by_link(secret=last_secret(), reason="Never asked", now=at(DAY))
    assert standing(mandate, DAY) == "refused"
    assert "Never asked" in Notification.objects.get(party=market.fsp).texts["en"]
    assert agreement_behind(last_secret(), at(DAY)) is None


def test_the_history_names_the_grid_user_as_the_one_who_answered(market):
    mandate = market.step(market.step(market.start("mandate")))
    fsp = client_for(make.member("FSP", market.fsp))
    for page in (fsp.get(f"/agreements/{mandate.pk}/"), fsp.get("/audit/")):
        assert page.text.count("By the grid user, through a mailed link") == 1


def test_a_hub_without_mail_asks_for_a_scan_and_promises_no_link(market, settings):
    mandate, fsp = market.step(market.start("mandate")), client_for(make.member("FSP", market.fsp))
    title = "Attach the grid user's signed scan: Mandate and grid-user declaration"
    assert title not in todos(market.actor("fsp"), DAY)
    settings.EMAIL_HOST = ""
    assert title in todos(market.actor("fsp"), DAY)
    assert "attach the scan" in fsp.get("/agreements/new/mandate/").text
    assert "Send a new link" not in fsp.get(f"/agreements/{mandate.pk}/").text
    with pytest.raises(Refused, match="sends no mail"):
        send_link(actor=market.actor("fsp"), agreement=mandate, now=at(DAY))


def test_a_scan_stands_for_the_grid_users_signature_and_for_nobody_elses(market):
    mandate = market.start("mandate")

    def hand_in():
        paper = {"upload": io.BytesIO(SCAN), "signed_by": "Owner", "fingerprint": current_text(mandate).fingerprint}
        return attach_scan(actor=market.actor("fsp"), agreement=mandate, now=at(DAY), **paper)

    with pytest.raises(Refused, match="when that is awaited"):
        hand_in()
    market.step(mandate)
    scan = hand_in()
    assert mandate.state == "signed"
    assert Signature.objects.get(seat="grid_user").scan == scan
    revoke_by_link(secret=last_secret(), reason="I never signed", now=at(DAY))
    assert standing(mandate, DAY) == "cancelled"


def sees(market, day, today):
    return DeliveryPoint.objects.filter(under_mandate(market.fsp, day, today=today)).exists()


@pytest.mark.parametrize("days_later", [0, 5])
def test_a_service_counts_as_a_mandate_until_one_is_revoked(market, days_later):
    point, revoked = make.head_meter(market.head), DAY + days_later * ONE
    assert not sees(market, DAY, DAY)
    make.service(point, market.fsp)
    make.agreement("mandate", fsp=make.party("FSP"), ean=point.ean, period=period(DAY - 9 * ONE, DAY - 8 * ONE))
    market.signed("mandate")
    assert sees(market, DAY - ONE, revoked)
    revoke_by_link(secret=last_secret(), reason="Sold", now=at(revoked))
    assert not sees(market, DAY - ONE, revoked)
    market.signed("mandate", again := revoked + 3 * ONE)
    assert [sees(market, day, again) for day in (again - ONE, again)] == [False, True]


def test_a_mandate_gives_its_own_days_and_nothing_once_it_has_run_out(market):
    make.head_meter(market.head)
    market.signed("mandate", last_day=DAY + ONE)
    assert [sees(market, day, DAY) for day in (DAY - ONE, DAY)] == [False, True]
    assert [sees(market, DAY, today) for today in (DAY + ONE, DAY + 2 * ONE)] == [True, False]


def test_an_agreement_finds_its_point_when_that_enters_the_register(market):
    eans = [make.ean(number) for number in (1, 2, 3)]
    declarations = [market.start("pass-through", ean=ean) for ean in eans]
    mandate = market.start("mandate", ean=eans[2])
    head = make.head_point(ean=eans[0], injection_ean=eans[1])
    DeliveryPoint.objects.create(ean=eans[2], head_point=head)
    found = [Agreement.objects.get(pk=one.pk).head_point for one in (*declarations, mandate)]
    assert found == [head, head, None, head]


def passed_through(*days):
    register = read_extract(min(days), max(days))
    return [arrangements_on(day, register.services, register).reason[0] == Reason.PASS_THROUGH_DECLARED for day in days]


@pytest.fixture
def site(market):
    make.service(make.head_meter(market.head), market.fsp)
    make.supply(market.head, market.supplier, period=period(date(2020, 1, 1), date(2025, 6, 30)))
    make.supply(market.head, period=period(date(2025, 7, 1)))
    return market


def test_a_pass_through_binds_only_while_its_supplier_supplies_the_point(site):
    site.signed("pass-through", ean=make.ean(1))
    site.signed("pass-through")
    assert passed_through(DAY - ONE, DAY, date(2025, 6, 30), date(2025, 7, 1)) == [False, True, True, False]


def test_a_declaration_needs_a_tso_supplier_contract(market):
    make.agreement("tso-supplier", tso=market.tso, supplier=market.supplier, period=period(DAY + ONE))
    with pytest.raises(Refused, match="TSO-supplier contract"):
        market.start("pass-through")
    assert market.start("pass-through", first_day=DAY + ONE).state == "signing"


def excluded(*days):
    return [excluded_points(day).exists() for day in days]


def test_a_contradiction_excludes_the_point_and_the_regulators_are_told(site):
    regulators = [make.party("regulator", region=region) for region in ("", "Flanders", "Wallonia")]
    make.agreement("pass-through", head_point=site.head)
    declaration = site.put_to_grid_user("pass-through")
    decline_by_link(secret=last_secret(), reason="Fixed price", now=at(DAY))
    assert excluded(DAY - ONE, DAY, date(2025, 7, 1)) == [False, True, False]
    assert passed_through(DAY - ONE, DAY) == [True, False]
    news = ["Contradicted: Pass-through declaration"]
    assert [told(one, "regulator") for one in regulators] == [news, news, []]
    assert "is excluded" in told(site.fsp, "FSP")[0]
    withdraw_agreement(actor=site.actor("supplier"), agreement=declaration, reason="Our mistake", now=at(DAY + ONE))
    assert excluded(DAY, DAY + ONE) == [True, False]
    assert told(regulators[0], "regulator")[-1] == "No longer contradicted: Pass-through declaration"


def test_a_grid_user_ends_a_contradiction_by_signing_after_all(site):
    declaration = site.put_to_grid_user("pass-through")
    decline_by_link(secret=last_secret(), reason="Unsure", now=at(DAY))
    site.today = timezone.localdate()
    answer = {"name": "Owner", "authorised": "on", "fingerprint": current_text(declaration).fingerprint}
    Client().post(f"/sign/{last_secret()}/", answer)
    assert [standing(declaration, day) for day in (DAY, site.today)] == ["contradicted", "in-force"]


def test_revoking_a_signed_pass_through_contradicts_it_until_both_sign_anew(site):
    site.signed("pass-through")
    revoke_by_link(secret=last_secret(), reason="New contract", now=at(DAY + ONE))
    site.signed("pass-through", DAY + 2 * ONE)
    days = DAY, DAY + ONE, DAY + 2 * ONE
    assert excluded(*days) == [False, True, False]
    assert passed_through(*days) == [True, False, True]


def test_a_stranger_to_the_point_cannot_exclude_it(site):
    make.agreement("pass-through", head_point=site.head)
    site.supplier = make.party("supplier")
    site.put_to_grid_user("pass-through")
    decline_by_link(secret=last_secret(), reason="Who are you?", now=at(DAY))
    assert (excluded(DAY), passed_through(DAY), told(site.fsp, "FSP")) == ([False], [True], [])


def all_that_is_seen(market, seat, agreement):
    """Page, API, history, notices and mail, less the numbers and codes that differ between any two agreements."""
    party, role = getattr(market, seat), market.actor(seat).role
    page = client_for(make.member(role, party)).get(f"/agreements/{agreement.pk}/")
    api = api_for(role, party)
    answers = [api.get(f"/api/v1/agreements/{agreement.pk}/{part}") for part in ("", "suspensions/", "signatures/")]
    changes = api.get("/api/v1/changes/").json()["results"]
    seen = [
        *texts(page, "//main"),
        *(answer.text for answer in answers),
        *(str(change["kind"]) for change in changes if change["kind"] in ("agreement", "suspension")),
        *(str(one) for one in Notification.objects.filter(party=party).order_by("pk").values_list("titles", "texts")),
        *Mail.objects.filter(to=agreement.grid_user_email).order_by("pk").values_list("body", flat=True),
    ]
    return re.sub(r"/sign/[\w-]+|[0-9a-f]{64}|\d+", "#", "\n".join(seen))


@pytest.mark.parametrize(("kind", "seat"), [("pass-through", "supplier"), ("mandate", "fsp")])
def test_the_starter_sees_the_same_for_an_unknown_point_as_for_one_in_a_rivals_pool(market, kind, seat):
    market.today, seen = timezone.localdate(), []
    make.service(make.head_meter(market.head))
    for number, ean in enumerate([market.head.ean, make.ean(1), make.ean(2)]):
        setattr(market, seat, make.party(market.actor(seat).role))
        if number == 0 and seat == "supplier":
            make.supply(market.head, market.supplier)
        agreement = market.put_to_grid_user(kind, ean=ean, grid_user_email=f"mill{number}@example.org")
        if number == 2:
            make.head_point(ean=ean)
        decline_by_link(secret=last_secret(), reason="No", now=at(market.today))
        seen.append(all_that_is_seen(market, seat, agreement))
    assert seen[0] == seen[1] == seen[2]


def test_the_fsp_ends_a_mandate_at_once_and_the_grid_user_is_told(market):
    mandate = market.signed("mandate")
    end_agreement(actor=market.actor("fsp"), agreement=mandate, reason="Done", now=at(DAY + ONE))
    assert mandate.last_day == DAY
    assert Mail.objects.latest("pk").subject == "Ended: Mandate and grid-user declaration"
