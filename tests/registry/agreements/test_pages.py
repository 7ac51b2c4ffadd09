import subprocess
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from foundation.documents.files import File
from foundation.outbox.models import Mail
from registry.agreements.documents.texts import current_text
from registry.agreements.kinds import KINDS, startable_by
from registry.models import Agreement, BankGuarantee, Document, Party, Signature, TransferPrice
from registry.terms import Role
from tests.support import factories as make
from tests.support.agreements import todos
from tests.support.api import api_for
from tests.support.portal import client_for, csv_rows, rows, texts

PNG = b"\x89PNG\r\n\x1a\n IEND"


@pytest.fixture
def market(market):
    market.today = timezone.localdate()
    return market


def portal(market, seat):
    actor = market.actor(seat)
    return client_for(make.member(actor.role, actor.party))


def api(market, seat):
    actor = market.actor(seat)
    return api_for(actor.role, actor.party)


def as_sent(values):
    return {name: value.enterprise_number if isinstance(value, Party) else str(value) for name, value in values.items()}


def buttons(page):
    return texts(page, "//*[@class='page-header']//a")


@pytest.mark.parametrize("role", [role for role in Role if startable_by(role)])
def test_the_chooser_offers_a_form_for_each_kind_that_the_role_can_start_and_no_other(db, role):
    client = client_for(make.member(role))
    offered = texts(client.get("/agreements/new/"), "//ul[@class='items']//a/@href")
    opened = [url for kind in KINDS if client.get(url := f"/agreements/new/{kind}/").status_code == 200]
    assert offered == opened != []


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_starts_from_its_form_and_has_a_page_at_every_stage(market, kind):
    client = portal(market, KINDS[kind].starters[0])
    page = client.post(f"/agreements/new/{kind}/", as_sent(market.values(kind)) | {"language": "en"}, follow=True)
    assert page.redirect_chain
    agreement = Agreement.objects.exclude(started_by="").get()
    assert "next" in client.get(f"/agreements/{agreement.pk}/").text
    market.finish(agreement)
    assert texts(client.get(f"/agreements/{agreement.pk}/"), "//*[@class='page-title']/span") == ["In force"]


def test_a_page_offers_only_the_steps_that_are_open_and_a_closed_one_says_why(market):
    contract = market.start("fsp-dso")
    url, fsp, dso = f"/agreements/{contract.pk}/", portal(market, "fsp"), portal(market, "dso")
    assert [buttons(client.get(url)) for client in (fsp, dso)] == [["Withdraw"], ["Draft", "Refuse"]]
    assert "has yet to be drafted" in fsp.get(f"{url}sign/", follow=True).text
    market.finish(contract)
    assert buttons(dso.get(url)) == ["Attach a scan", "Raise a breach", "End with notice"]
    dso.post(f"{url}consult/", {"reason": "<b>x</b>"})
    page = fsp.get(url)
    assert "The parties are consulting on a breach" in page.text
    assert "<b>x</b>" in texts(page, "//section[.//h2='Reasons given']//p")
    too_soon = fsp.post(f"{url}end/", {"reason": "Leaving", "last_day": market.today})
    assert "With notice today" in texts(too_soon, "//*[@class='field-error']")[0]
    tso = portal(market, "tso")
    assert (buttons(tso.get(url)), tso.post(f"{url}end/", {"reason": "No"}).status_code) == ([], 403)


def test_a_price_is_kept_exactly_as_typed_with_a_comma(market):
    values = {"supplier": market.supplier.enterprise_number, "language": "en"}
    client = portal(market, "fsp")
    assert texts(
        client.post("/agreements/new/transfer-price/", values | {"price": "1.250,5"}), "//*[@class='field-error']"
    )
    client.post("/agreements/new/transfer-price/", values | {"price": "1 250,1234"})
    assert str(TransferPrice.objects.get().eur_per_mwh) == "1250.1234"


def test_a_scan_is_known_by_its_content_and_comes_back_as_a_download(market):
    agreement, client = market.signed("opt-out"), portal(market, "brp_source")
    url = f"/agreements/{agreement.pk}/"
    page = client.post(f"{url}attach-scan/", {"scan": SimpleUploadedFile("a.pdf", b"<script>")})
    assert "not a PDF, PNG or JPEG" in page.text
    client.post(f"{url}attach-scan/", {"scan": SimpleUploadedFile("a.html", PNG, "text/html")})
    file = client.get(f"{url}documents/{Document.objects.get(is_scan=True).pk}/")
    assert (file.content, file["Content-Type"]) == (PNG, "image/png")
    assert file["Content-Disposition"].startswith("attachment")


def test_the_list_filters_searches_and_exports_in_a_fixed_number_of_queries(market):
    client, reader, counts = portal(market, "tso"), api(market, "tso"), []
    for kinds in (["mandate"], ["opt-out", "fsp-dso", "pass-through", "transfer-price"]):
        for kind in kinds:
            market.start(kind)
        reader.get("/api/v1/agreements/")
        with CaptureQueriesContext(connection) as queries:
            client.get("/agreements/")
            reader.get("/api/v1/agreements/")
        counts.append(len(queries))
    assert counts[0] == counts[1]
    found = {
        query: [row[1] for row in rows(client.get(f"/agreements/?{query}"))]
        for query in ("standing=asked", f"binds_on={market.today}", f"kind=mandate&q={market.head.ean}")
    }
    assert list(found.values()) == [["FSP-DSO contract"], ["TSO-supplier contract"], [KINDS["mandate"].label]]
    header, first, *_ = csv_rows(client.get("/agreements/?export=csv"))
    assert dict(zip(header, first, strict=True))["supplier"] == market.supplier.enterprise_number
    assert reader.get(f"/api/v1/agreements/?party={market.brp_source.enterprise_number}").json()["count"] == 1


def test_a_contract_goes_from_request_to_notice_through_the_api(market):
    fsp, dso = api(market, "fsp"), api(market, "dso")
    asked = fsp.post("/api/v1/agreements/", {"kind": "fsp-dso", "dso": market.dso.enterprise_number})
    assert (asked.status_code, asked.json()["turn"], asked.json()["steps"]) == (201, "dso", ["withdraw"])
    url = f"/api/v1/agreements/{asked.json()['id']}/"
    text = {"fingerprint": dso.post(f"{url}draft/").json()["fingerprint"]}
    assert [client.post(f"{url}sign/", text).status_code for client in (dso, fsp, fsp, dso)] == [409, 200, 409, 200]
    assert [one["signer"] for one in fsp.get(f"{url}signatures/").json()["results"]] == ["API: Test"] * 2
    assert dso.post(f"{url}consult/", {"reason": "Late"}).json()["breach"] == "consulting"
    assert dso.post(f"{url}give-formal-notice/", {"reason": "Late"}).json()["mend_by"]
    assert fsp.post(f"{url}end/", {"reason": "Leaving"}).json()["standing"] == "notice-given"
    assert api_for("FSP", make.party("FSP")).post(f"{url}end/", {"reason": "Rival"}).status_code == 404


def test_the_api_names_a_missing_value_and_takes_a_scan_for_a_signature(market):
    fsp = api(market, "fsp")
    body = {"kind": "mandate", "ean": market.head.ean, "grid_user": "Mill", "grid_user_email": "mill@example.org"}
    assert list(fsp.post("/api/v1/agreements/", body).json()["fields"]) == ["max_up_kw", "max_down_kw"]
    mandate = fsp.post("/api/v1/agreements/", body | {"max_up_kw": "1.5", "max_down_kw": "0"}).json()
    url, text = f"/api/v1/agreements/{mandate['id']}/", {"fingerprint": mandate["fingerprint"]}
    fsp.post(f"{url}sign/", text)
    paper = text | {"scan": SimpleUploadedFile("a", PNG), "signed_by": "Owner"}
    signed = fsp.post(f"{url}attach-scan/", paper, format="multipart").json()
    assert (signed["standing"], signed["max_up_kw"]) == ("in-force", "1.500")
    assert fsp.get(f"/api/v1/agreement-documents/?agreement={mandate['id']}").json()["count"] == 2


def test_pass_through_declarations_are_annexed_to_the_suppliers_contract(market):
    declaration, contract = market.signed("pass-through"), Agreement.objects.get(kind="tso-supplier")
    assert [row[0] for row in rows(portal(market, "tso").get(f"/agreements/{contract.pk}/"), "annexes")] == [
        str(declaration.pk)
    ]
    assert api(market, "supplier").get(f"/api/v1/agreements/{contract.pk}/annexes/").json()["count"] == 1


def test_only_the_operator_publishes_a_contract_model(market):
    assert api(market, "dso").post("/api/v1/contract-models/", {"terms": "More."}).status_code == 403
    assert api(market, "operator").post("/api/v1/contract-models/", {"terms": "More."}).json()["version"] == 2
    portal(market, "operator").post("/contract-models/new/", {"terms": "<b>x</b>"})
    assert texts(portal(market, "fsp").get("/contract-models/"), "//*[@class='card-body']")[:2] == ["<b>x</b>", "More."]


def test_the_tso_records_a_guarantee_and_is_warned_from_thirty_days_before_it_expires(market):
    day, title = market.today + timedelta(60), f"The bank guarantee of {market.fsp} expire"
    values = {"fsp": market.fsp.enterprise_number, "bank": "B", "reference": "1", "valuation_eur_per_mwh": "100"}
    values |= {"amount_eur": "5000.50", "first_day": market.today}
    assert api(market, "fsp").post("/api/v1/bank-guarantees/", values).status_code == 403
    portal(market, "tso").post("/guarantees/new/", values | {"last_day": day})
    assert rows(portal(market, "fsp").get("/guarantees/"))[0][3] == "5 000.50 EUR"

    def warnings(days):
        return [one[len(title) :] for one in todos(market.actor("tso"), day + timedelta(days)) if title in one]

    assert [warnings(days) for days in (-31, -30, 0, 1)] == [[], ["s"], ["s"], ["d"]]
    assert api(market, "tso").post("/api/v1/bank-guarantees/", values | {"first_day": day}).status_code == 201
    assert warnings(1) == []
    assert BankGuarantee.objects.earliest("pk").last_day == day - timedelta(1)


def test_without_pango_the_text_is_printable_html_and_the_page_says_why(market):
    agreement = market.start("opt-out")
    assert b"Pango library is not installed" in bytes(current_text(agreement).content)
    assert "lacked the Pango library" in portal(market, "fsp").get(f"/agreements/{agreement.pk}/").text


def test_names_come_out_as_text_in_pdf_and_mail_and_the_copy_holds_the_file_that_was_signed(market, pdfs, tmp_path):
    market.fsp = make.party("FSP", name="=1+1")
    mandate = market.signed("mandate", grid_user="<b>x</b>")
    assert Mail.objects.first().body.startswith("Dear <b>x</b>,\n\n=1+1 asks")
    (tmp_path / "copy.pdf").write_bytes(portal(market, "fsp").get(f"/agreements/{mandate.pk}/signed-copy/").content)
    try:
        text = subprocess.check_output(["pdftotext", "copy.pdf", "-"], cwd=tmp_path, text=True)
    except FileNotFoundError:
        pytest.skip("Poppler's tools are not installed")
    subprocess.check_call(["pdfdetach", "-save", "1", "-o", "signed.pdf", "copy.pdf"], cwd=tmp_path)
    [fingerprint] = set(Signature.objects.values_list("fingerprint", flat=True))
    assert File((tmp_path / "signed.pdf").read_bytes(), "").fingerprint == fingerprint
    for expected in ("<b>x</b>", "=1+1, enterprise number", "500.000", "FlexHub's model text", fingerprint):
        assert expected in text
