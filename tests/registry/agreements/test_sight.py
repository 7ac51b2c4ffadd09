from decimal import Decimal

import pytest
from django.utils import timezone

from foundation.outbox.models import Mail
from registry.agreements.documents.texts import freeze
from registry.agreements.life.ending import end_agreement
from registry.agreements.life.signing import attach_scan
from registry.models import Agreement, Document, Notification, Signature, Statement, TransferPrice
from registry.terms import AgreementKind
from tests.support import factories as make
from tests.support.agreements import at
from tests.support.api import api_for
from tests.support.portal import client_for

EVERY_KIND = set(map(str, AgreementKind))


def kinds_seen(actor):
    return set(Agreement.visible_to(actor).values_list("kind", flat=True))


def test_each_role_sees_its_own_kinds_and_a_stranger_none(market):
    for kind in EVERY_KIND - {"tso-supplier"}:
        market.start(kind)
    seats = ("fsp", "dso", "cdso", "supplier", "brp_fsp", "brp_source", "tso", "frp", "operator")
    assert {seat: kinds_seen(market.actor(seat)) for seat in seats} == {
        "fsp": EVERY_KIND - {"tso-supplier", "pass-through"},
        "dso": {"fsp-dso", "mandate", "pass-through"},
        "cdso": {"cdso"},
        "supplier": {"transfer-price", "tso-supplier", "opt-out", "pass-through"},
        "brp_fsp": {"brp-designation", "opt-out"},
        "brp_source": {"opt-out"},
        "tso": EVERY_KIND,
        "frp": EVERY_KIND,
        "operator": {"licence"},
    }
    for role in ("FSP", "DSO", "CDSO", "supplier", "BRP"):
        stranger = make.actor(role)
        assert not any(model.visible_to(stranger) for model in (Agreement, Document, TransferPrice))
    assert kinds_seen(make.actor("supplier", market.fsp)) == set()


def test_a_regional_regulator_sees_what_concerns_its_region_and_the_federal_one_all(market):
    for kind in EVERY_KIND - {"tso-supplier"}:
        market.start(kind)
    federal, flemish, walloon = (
        make.actor("regulator", make.party("regulator", region=region)) for region in ("", "Flanders", "Wallonia")
    )
    assert kinds_seen(flemish) == {"fsp-dso", "mandate", "pass-through", "cdso"}
    make.service(make.head_meter(market.head), market.fsp)
    make.supply(market.head, market.supplier)
    assert [kinds_seen(one) for one in (federal, flemish, walloon)] == [
        EVERY_KIND,
        EVERY_KIND - {"licence"},
        {"licence"},
    ]
    assert [TransferPrice.visible_to(one).count() for one in (federal, flemish)] == [1, 0]


@pytest.mark.parametrize("role", ["TSO", "FRP"])
def test_the_tso_sees_a_price_agreement_but_by_no_route_its_price(market, role, tmp_path):
    market.today = timezone.localdate()
    make.member(role, market.tso)
    agreement, usual = market.signed("transfer-price"), {"actor": market.actor("fsp"), "now": at(market.today)}
    (scan := tmp_path / "scan").write_bytes(b"%PDF-1.4 87.6543 %%EOF")
    with scan.open("rb") as upload:
        attach_scan(agreement=agreement, upload=upload, **usual)
    end_agreement(agreement=agreement, reason="87.6543 is too dear", **usual)
    documents = list(Document.objects.all())
    secrets = ["87.6543", *(document.fingerprint for document in documents)]

    page, one = f"/agreements/{agreement.pk}/", f"/api/v1/agreements/{agreement.pk}/"
    pages = [page, "/", "/agreements/", "/agreements/?export=csv", "/audit/", "/notices/"]
    routes = [one, f"{one}signatures/", f"{one}reasons/", "/api/v1/agreement-documents/", "/api/v1/changes/"]

    def read(role, party):
        client, api = client_for(make.member(role, party)), api_for(role, party)
        answers = [client.get(url) for url in pages] + [api.get(url) for url in routes]
        assert answers[0].status_code == answers[-1].status_code == 200
        downloads = [
            client.get(f"{page}{part}/") for part in ("signed-copy", *(f"documents/{d.pk}" for d in documents))
        ]
        downloads += [api.get(f"{one}signed-copy/"), api.get(f"/api/v1/agreement-documents/{documents[0].pk}/content/")]
        return "".join(answer.getvalue().decode() for answer in answers), {answer.status_code for answer in downloads}

    seen, downloads = read(role, market.tso)
    seen += str([*Notification.objects.filter(party=market.tso).values(), *Mail.objects.values()])
    assert "Confidential" in seen
    assert ([secret for secret in secrets if secret in seen], downloads) == ([], {404})
    assert not any(model.visible_to(make.actor(role)) for model in (TransferPrice, Document, Signature, Statement))
    seen, downloads = read("supplier", market.supplier)
    assert ([secret for secret in secrets if secret in seen], downloads) == (secrets, {200})


def test_the_same_terms_never_give_the_same_fingerprint(market):
    agreement = market.start("transfer-price")
    assert len({freeze(agreement, Decimal(80), at(market.today)).fingerprint for _ in range(2)}) == 2
