import io
import re
from datetime import UTC, date, datetime

import pytest
from django.core.exceptions import PermissionDenied
from django.db import DatabaseError, transaction
from django.urls import reverse
from openpyxl import load_workbook

from foundation.documents import rendering
from registry.access import COMMAND_LINE
from registry.notifications.models import Notification
from settlement.files.downloads import Channel, fetch
from settlement.files.duties import delete_old_files
from settlement.files.models import Download, SettlementFile
from settlement.models import Run
from settlement.statements.duties import issue_missing_statements
from settlement.statements.models import Amount, MonthlyStatement
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.market import BRP_A, BRP_B, BRP_FSP, FSP, NOW, OTHER_SUPPLIER, SUPPLIER
from tests.support.portal import client_for, csv_rows, rows
from tests.support.statements import acting, calculated, days, default_prices, party, published


def statement_of(number, correction=0):
    return MonthlyStatement.objects.get(party__enterprise_number=number, correction=correction)


def portal(role, number):
    return client_for(make.member(role, party(number)))


def test_each_receiver_hears_of_a_publication_also_when_a_correction_takes_its_volumes_away(market):
    def told(words):
        return {
            one.party.enterprise_number: one for one in Notification.objects.all() if one.party and words in one.title
        }

    published()
    everyone = {FSP, SUPPLIER, OTHER_SUPPLIER, BRP_A, BRP_B, BRP_FSP}
    assert set(told("The settlement of June 2025 is published")) == everyone
    [file] = SettlementFile.visible_to(acting("BRP", BRP_FSP))
    assert re.fullmatch(rf"CORR-{BRP_FSP}-202506-\w+\.csv", file.name)
    assert bytes(file.content) == b"role,start,correction_kw\nfsp,2025-06-21T12:00:00+02:00,-20.000\n"

    market.meter(market.other, "2025-06-21T12:00", 500)
    market.load()
    published()
    notices = told("Correction 1 of June 2025 is published")
    assert set(notices) == everyone
    assert {number for number, one in notices.items() if "you have no volume" in one.text} == {OTHER_SUPPLIER, BRP_B}
    other = portal("supplier", OTHER_SUPPLIER)
    assert "-20.000" in other.get(notices[OTHER_SUPPLIER].path).text
    assert "A correction has replaced" in other.get(reverse("statement", args=[statement_of(OTHER_SUPPLIER).pk])).text
    files = other.get(reverse("files"))
    assert [row[-1] for row in rows(files)] == ["Replaced"]
    assert reverse("sftp-keys") in files.text.partition("<main")[2]
    fsp = portal("FSP", FSP)
    assert [row[1:3] for row in rows(fsp.get(reverse("bundles")))] == [["2", "Published"], ["1", "Replaced"]]
    month = fsp.get(reverse("month", args=["2025-06"])).text
    leads_to = [reverse("statement", args=[statement_of(FSP, number).pk]) in month for number in (0, 1)]
    assert leads_to == [False, True]


def test_each_party_gets_its_own_quarters_and_only_the_supplier_a_head_point(market, monkeypatch):
    default_prices(days("2025-06-01", "2025-06-30", "100"))
    published()
    supplier, fsp, brp = portal("supplier", SUPPLIER), portal("FSP", FSP), portal("BRP", BRP_A)

    def get(client, number, route, *more):
        return client.get(reverse(route, args=[statement_of(number).pk, *more]))

    volumes = csv_rows(get(supplier, SUPPLIER, "statement-table", "volumes", "csv"))
    assert volumes[1] == [
        "",
        SUPPLIER,
        "",
        "CM",
        market.corrected,
        "offtake",
        "up",
        "2025-06-22T12:00:00+02:00",
        "40.000",
    ]
    assert volumes[-1] == [FSP, SUPPLIER, BRP_A, "CSM", "", "offtake", "down", "2025-06-20T12:00:00+02:00", "200.000"]
    book = load_workbook(io.BytesIO(get(brp, BRP_A, "statement-table", "corrections", "xlsx").getvalue()))
    assert [row[2] for row in book.active.values] == ["correction_kw", -400, -400, 200, -40]
    assert get(brp, BRP_A, "statement-table", "prices", "csv").status_code == 404
    assert csv_rows(get(fsp, FSP, "statement-table", "prices", "csv"))[1][-3:] == ["400.000", "100.0000", "default"]
    page = get(supplier, SUPPLIER, "statement")
    assert rows(page, "head-points") == [[market.corrected, "CM", "Offtake", "10.000", "0.000"]]
    assert rows(get(brp, BRP_A, "statement"), "corrections") == [["BRPsource", "50.000", "-210.000", "-160.000"]]

    if rendering._weasyprint():
        assert get(supplier, SUPPLIER, "statement-pdf").content.startswith(b"%PDF")
    monkeypatch.setattr(rendering, "_weasyprint", lambda: None)
    printed = get(supplier, SUPPLIER, "statement-pdf").text
    assert re.search(r"Delivered down.{0,80}-0\.050", printed, re.DOTALL)
    assert all(words in printed for words in ("Run 1", "First publication", "<svg", market.corrected, "Supplier 15.00"))
    for client, number in ((fsp, FSP), (brp, BRP_A)):
        seen = [get(client, number, route).text for route in ("statement", "statement-pdf")]
        seen.append(str(csv_rows(get(client, number, "statement-table", "volumes", "csv"))))
        assert not any(point in text for text in seen for point in (market.own, market.corrected))
        assert ("EUR" in "".join(seen)) == (client is fsp)


def test_each_download_is_logged_for_good_and_a_party_sees_only_its_own(market):
    published()
    member, api = make.member("supplier", party(SUPPLIER)), api_for("supplier", party(SUPPLIER))
    client, file = client_for(member), SettlementFile.objects.get(type="CM")
    client.head(reverse("file", args=[file.name]))
    fetch(actor=COMMAND_LINE, file=file, channel=Channel.PORTAL, now=NOW)
    with pytest.raises(PermissionDenied):
        fetch(actor=acting("supplier", OTHER_SUPPLIER), file=file, channel=Channel.SFTP, now=NOW)
    assert [row[-1] for row in rows(client.get(reverse("files")))] == ["Not fetched"] * 2

    client.get(reverse("file", args=[file.name]))
    api.get(f"/api/v1/files/{file.pk}/content/")
    api.get(f"/api/v1/statements/{statement_of(SUPPLIER).pk}/quarters/?type=xlsx")
    assert fetch(actor=member.actor, file=file, channel=Channel.SFTP, now=NOW, key="Back office") == file.content
    assert [row[-1] for row in rows(client.get(reverse("files")))] == ["Fetched", "Not fetched"]
    assert [one["type"] for one in api.get("/api/v1/files/?fetched=false").json()["results"]] == ["TOE02"]
    log = sorted(api.get("/api/v1/downloads/").json()["results"], key=lambda one: one["id"])
    assert [(one["channel"], one["name"], one["key"], one["address"]) for one in log] == [
        ("portal", file.name, "", "127.0.0.1"),
        ("api", file.name, "Test", "127.0.0.1"),
        ("api", f"volumes-supplier-{SUPPLIER}-202506-run1.xlsx", "Test", "127.0.0.1"),
        ("sftp", file.name, "Back office", ""),
    ]
    assert log[0]["person"] == str(member.user)
    viewers = (COMMAND_LINE, acting("supplier", OTHER_SUPPLIER), make.actor("TSO"))
    assert [Download.visible_to(actor).count() for actor in viewers] == [5, 0, 0]
    for attempt in (Download.objects.all().delete, lambda: Download.objects.update(key="")):
        with pytest.raises(DatabaseError), transaction.atomic():
            attempt()


def test_files_go_twelve_months_after_their_month_and_a_late_correction_after_ninety_days(market):
    first = published(now=datetime(2025, 8, 1, tzinfo=UTC))
    file, supplier = first.files.get(type="CM"), acting("supplier", SUPPLIER)
    fetch(actor=supplier, file=file, channel=Channel.SFTP, now=NOW)
    client = portal("supplier", SUPPLIER)
    assert "30 Jun 2026" in client.get(reverse("about-file", args=[file.name])).text
    late, count = calculated(now=datetime(2026, 6, 1, tzinfo=UTC)), first.files.count()
    assert [delete_old_files(day) for day in (date(2026, 6, 30), date(2026, 7, 1), date(2026, 7, 1))] == [0, count, 0]
    with pytest.raises(PermissionDenied):
        fetch(actor=supplier, file=file, channel=Channel.SFTP, now=NOW)
    assert Download.objects.get().name == file.name
    assert (
        len(csv_rows(client.get(reverse("statement-table", args=[statement_of(SUPPLIER).pk, "volumes", "csv"])))) == 5
    )

    published(run=late, now=datetime(2026, 8, 31, 22, 30, tzinfo=UTC))  # 1 September in Brussels
    assert [delete_old_files(day) for day in (date(2026, 11, 30), date(2026, 12, 1))] == [0, count]


def test_a_run_that_was_published_without_statements_gets_them_once(market):
    Run.objects.filter(pk=calculated().pk).update(state="published", published_at=NOW)
    assert (issue_missing_statements(NOW.date()), issue_missing_statements(NOW.date())) == (6, 0)
    assert Amount.objects.count() == 2
