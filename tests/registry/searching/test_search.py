"""The search box."""

from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from registry.searching.queries import search
from settlement.models import Activation
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, texts

pytestmark = pytest.mark.django_db
HEAD, INJECTION, GROUP = make.ean(123456), make.ean(234567), make.ean(345678)
NUMBER = make.enterprise_number(42)


@pytest.fixture
def service():
    head = make.head_point(
        ean=HEAD, injection_ean=INJECTION, address="Rue du Modèle 7", terms={"grid_user": "<b>Mill</b>"}
    )
    service = make.service(make.head_meter(head), make.party("FSP", name="Équipe Flex", enterprise_number=NUMBER))
    make.group(service.fsp, ean=GROUP, name="Flex homes")
    start = datetime(2025, 6, 17, 13, tzinfo=UTC)
    times = {"requested_at": start, "start": start, "end": start + timedelta(minutes=15)}
    for reference in ("ACT-77", "ACT-771"):
        Activation.objects.create(reference=reference, fsp=service.fsp, kind="mfrr-free", ordered_w=[1], **times)
    return service


def found(actor, text):
    return [
        (each.searcher.kind, hit.title)
        for each in search(actor=actor, text=text, today=timezone.localdate())
        for hit in each.hits
    ]


def test_an_ean_a_name_or_a_number_is_found_as_people_type_it(service):
    tso = make.actor("TSO")
    for text in (
        HEAD,
        f"{HEAD[:4]} {HEAD[4:11]} {HEAD[11:]}",
        f"EAN {INJECTION}",
        HEAD[-6:],
        INJECTION[-7:],
        "mill",
        "7 MODELE",
    ):
        assert found(tso, text) == [("head-points", HEAD)], text
    for text in (NUMBER, f"BE {NUMBER[:4]}.{NUMBER[4:7]}.{NUMBER[7:]}", f"be{NUMBER}", NUMBER[1:], "equipe"):
        assert found(tso, text) == [("parties", "Équipe Flex")], text
    assert found(tso, "flex") == [("groups", "Flex homes"), ("parties", "Équipe Flex")]
    assert found(tso, GROUP) == [("groups", "Flex homes")]
    assert found(tso, "act-77") == [("activations", "ACT-77")]
    assert found(tso, "act-") == [("activations", "ACT-77"), ("activations", "ACT-771")]


def test_a_single_exact_hit_opens_at_once_and_anything_else_is_listed(service):
    client = client_for(make.member("TSO"))
    submeter = make.submeter(service.delivery_point.head_point)
    licence = make.agreement("licence", fsp=service.fsp, pk=90210)
    for text, url in {
        HEAD: f"/head-points/{HEAD}/",
        INJECTION: f"/head-points/{HEAD}/",
        submeter.ean: f"/delivery-points/{submeter.ean}/",
        "flex homes": f"/groups/{GROUP}/",
        f"#{licence.pk}": f"/agreements/{licence.pk}/",
    }.items():
        assert client.get("/search/", {"q": text}).url == url
    assert texts(client.get("/search/", {"q": "flex"}), "//main//h2") == ["Groups", "Market parties"]
    assert "<b>Mill</b>" in texts(client.get("/search/", {"q": HEAD[-6:]}), "//main//li")[0]


@pytest.mark.parametrize("role", ["FSP", "DSO", "supplier", "BRP", "operator"])
def test_nothing_is_found_that_may_not_be_seen(service, role):
    contract = make.supply(service.delivery_point.head_point)
    agreement = make.agreement("fsp-frp", fsp=service.fsp, frp=make.party("FRP"))
    actor = make.actor(role, {"supplier": contract.supplier, "BRP": contract.brp}.get(role))
    for text in (HEAD, HEAD[-6:], INJECTION, GROUP, "mill", "modele", "homes", "ACT-77", str(agreement.pk)):
        assert found(actor, text) == [], text


def test_odd_text_finds_nothing_and_breaks_nothing(service):
    client, api = client_for(make.member("TSO")), api_for("TSO", make.party("TSO"))
    for text in (
        "",
        " ",
        "%%%%",
        "(.*[",
        "\0",
        "9" * 500,
        "9" * 17,
        "\N{SUPERSCRIPT TWO}" * 4,
        "\\",
        "\N{ZERO WIDTH SPACE}",
    ):
        assert texts(client.get("/search/", {"q": text}), "//main//li") == [], text
        assert api.get("/api/v1/search/", {"q": text}).status_code in (200, 400)


def test_a_long_list_of_hits_is_cut_and_says_so():
    dso = make.party("DSO")
    for _each in range(11):
        make.head_point(dso=dso)
    page = client_for(make.member("DSO", dso)).get("/search/", {"q": "site"})
    assert (len(texts(page, "//main//li")), "These are the first 10." in page.text) == (10, True)
