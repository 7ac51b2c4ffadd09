"""What a supplier could try, to make a customer Pass-Through or have it excluded."""

import hashlib
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

from foundation.outbox.models import Mail
from foundation.problems import Refused
from registry.agreements.documents.texts import current_text
from registry.agreements.life.contradictions import contradict
from registry.agreements.life.steps import close
from registry.agreements.life.turns import give_turn
from registry.agreements.links.operations import decline_by_link, sign_by_link
from registry.agreements.queries import excluded_points
from registry.agreements.seats import Seat
from registry.models import GridUserLink, Notification, Signature
from tests.support import factories as make
from tests.support.agreements import GRID_USER, at, last_secret, todos, told
from tests.support.api import api_for
from tests.support.portal import client_for, texts

pytestmark = pytest.mark.usefixtures("mail_arrives")

TO_CONFIRM = "Confirm the grid user: Pass-through declaration"
TO_CHECK = "Check the grid user's signed scan: Pass-through declaration"
SCAN, OTHER_SCAN = b"%PDF-1.4 one %%EOF", b"%PDF-1.4 another %%EOF"


class Declaration:
    """Signed by the supplier, for a customer that has a service."""

    def __init__(self, market):
        market.today = timezone.localdate()
        make.service(make.head_meter(market.head), market.fsp)
        make.supply(market.head, market.supplier)
        self.market, self.row, self.now = market, market.step(market.start("pass-through")), at(market.today)
        self.supplier, self.tso = api_for("supplier", market.supplier), api_for("TSO", market.tso)

    def post(self, api, step, **body):
        body.setdefault("fingerprint", current_text(self.row).fingerprint)
        if step in ("draft", "refuse", "withdraw", "send-link"):
            del body["fingerprint"]
        form = "multipart" if "scan" in body else "json"
        answer = api.post(f"/api/v1/agreements/{self.row.pk}/{step}/", body, format=form)
        self.row.refresh_from_db()
        return answer

    def hand_in(self, content):
        return self.post(self.supplier, "attach-scan", scan=SimpleUploadedFile("scan.pdf", content), signed_by="Owner")

    def judge(self, api, step, content, **body):
        return self.post(api, step, fingerprint=hashlib.sha256(content).hexdigest(), **body).status_code

    def customers(self):
        return self.supplier.get("/api/v1/customers/").json()["count"]

    def todos(self):
        return {TO_CONFIRM, TO_CHECK} & set(todos(self.market.actor("tso"), self.market.today))


@pytest.fixture
def one(market):
    return Declaration(market)


def test_a_supplier_gets_no_link_and_no_signature_before_its_own_tso_confirms(one, market):
    steps = ["send-link", "confirm-grid-user", "accept-scan", "sign"]
    assert [one.post(one.supplier, step).status_code for step in steps] == [409] * 4
    assert "must first confirm" in one.hand_in(SCAN).text
    assert one.post(one.tso, "sign").status_code == 409
    for stranger in (api_for("TSO", make.party("TSO")), api_for("FRP", market.tso), api_for("DSO", market.dso)):
        assert one.post(stranger, "confirm-grid-user").status_code == 403
    assert (GridUserLink.objects.count(), one.customers()) == (0, 0)
    assert (one.todos(), told(market.tso, "TSO")) == ({TO_CONFIRM}, [TO_CONFIRM])

    tso, url = client_for(make.member("TSO", market.tso)), f"/agreements/{one.row.pk}/confirm-grid-user/"
    [fingerprint] = texts(tso.get(url), "//input[@name='fingerprint']/@value")
    tso.post(url, {"fingerprint": fingerprint, "checked": "on"})
    assert one.todos() == set()
    assert "Confirmed the grid user's name and address" in one.supplier.get("/api/v1/audit/").text
    assert (market.step(one.row).state, one.customers()) == ("signed", 1)


def test_a_refused_address_is_never_written_to_and_the_supplier_hears_why(one, market):
    assert one.post(one.tso, "refuse", reason="Not their address").json()["state"] == "refused"
    assert "Not their address" in Notification.objects.get(party=market.supplier).texts["en"]
    assert one.post(one.tso, "confirm-grid-user").status_code == 409
    assert not Mail.objects.filter(to=one.row.grid_user_email).exists()
    assert not excluded_points(market.today).exists()


def test_an_address_that_is_swapped_before_or_after_the_confirmation_needs_its_own(one, market):
    honest = one.post(one.tso, "confirm-grid-user").json()["fingerprint"]
    link = f"/sign/{last_secret()}/"
    one.hand_in(SCAN)
    one.post(one.supplier, "draft", **GRID_USER | {"grid_user_email": "us@supplier.example.org"})
    assert one.post(one.tso, "confirm-grid-user").status_code == 409
    assert one.post(one.supplier, "sign").json()["awaits_confirmation"] is True
    assert "has changed" in one.post(one.tso, "confirm-grid-user", fingerprint=honest).text
    assert Client().get(link).status_code == 404
    assert not Mail.objects.filter(to="us@supplier.example.org").exists()
    one.post(one.tso, "confirm-grid-user")
    assert one.judge(one.tso, "accept-scan", SCAN) == 409


def test_a_scan_is_a_signature_only_once_the_tso_accepts_that_very_scan(one):
    one.post(one.tso, "confirm-grid-user")
    assert one.hand_in(SCAN).json()["waiting_scan"] == hashlib.sha256(SCAN).hexdigest()
    assert (one.row.state, one.todos(), one.judge(one.supplier, "accept-scan", SCAN)) == ("signing", {TO_CHECK}, 409)
    one.hand_in(OTHER_SCAN)
    assert one.judge(one.tso, "accept-scan", SCAN) == 409
    assert one.judge(one.tso, "reject-scan", OTHER_SCAN, reason="Blank") == 200
    assert (one.judge(one.tso, "accept-scan", OTHER_SCAN), one.hand_in(OTHER_SCAN).status_code) == (409, 400)
    assert (one.row.turn, one.todos(), one.customers()) == ("grid_user", set(), 0)
    one.hand_in(real := b"%PDF-1.4 real %%EOF")
    assert (one.judge(one.tso, "accept-scan", real), one.customers()) == (200, 1)
    assert bytes(Signature.objects.get(seat="grid_user").scan.content) == real


def test_the_grid_user_can_still_decline_while_a_scan_waits(one):
    one.post(one.tso, "confirm-grid-user")
    one.hand_in(SCAN)
    decline_by_link(secret=last_secret(), reason="Not my hand", now=one.now)
    assert (one.judge(one.tso, "accept-scan", SCAN), one.row.state) == (409, "contradicted")


def test_a_stored_link_to_an_unconfirmed_address_never_binds(one, market):
    give_turn(one.row, Seat.GRID_USER, one.now)
    old, fingerprint = last_secret(), current_text(one.row).fingerprint
    with pytest.raises(Refused, match="no longer works"):
        decline_by_link(secret=old, reason="No", now=one.now)
    assert (one.post(one.supplier, "send-link").status_code, one.hand_in(SCAN).status_code) == (409, 400)
    page = client_for(make.member("supplier", market.supplier)).get(f"/agreements/{one.row.pk}/")
    assert "The TSO confirms the grid user next" in page.text
    assert one.todos() == {TO_CONFIRM}
    one.post(one.tso, "confirm-grid-user")
    with pytest.raises(Refused, match="no longer works"):
        sign_by_link(secret=old, name="Owner", fingerprint=fingerprint, now=one.now)
    assert market.step(one.row).state == "signed"


def test_the_tso_lifts_a_stored_denial_from_an_unconfirmed_address_by_refusing(one, market):
    yesterday = market.today - timedelta(1)
    close(one.row, "contradicted")
    contradict(one.row, one.row.period, yesterday, "No")
    assert one.todos() == {TO_CONFIRM}
    one.post(one.tso, "refuse", reason="Not their address")
    assert [excluded_points(day).exists() for day in (yesterday, market.today)] == [True, False]
