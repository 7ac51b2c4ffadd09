import csv
import zipfile
from datetime import date, datetime
from decimal import Decimal
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from foundation.calendar import Month
from foundation.tables import write_xlsx
from metering.models import MeterDay, MeterImport
from registry.points.models import Submeter
from settlement import meter_hooks
from tests.metering.grid import checked, day_row, days_file, send
from tests.support import factories as make
from tests.support import uploads
from tests.support.api import api_for
from tests.support.portal import client_for, rows, texts

pytestmark = pytest.mark.django_db
MAY, JUNE = date(2025, 5, 31), date(2025, 6, 1)


def zipped(files):
    content = BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def test_a_zip_is_previewed_stored_whole_and_recorded(monkeypatch):
    monkeypatch.setattr(meter_hooks, "published_months", lambda: {Month(2025, 4), Month(2025, 5)})
    member = make.member("DSO")
    a, b = (make.head_point(dso=member.party, injection_ean=make.ean(number)) for number in (1, 2))
    send(member.actor, day_row(a.ean, MAY, 1), day_row(a.ean, JUNE, 1))
    book = BytesIO()
    write_xlsx(
        book, ["ean", "start", "injection_kwh", "quality"], [[b.injection_ean, "2025-06-01 10:00", 2, "geschat"]]
    )
    days = days_file(day_row(a.ean, MAY, 2), day_row(a.ean, JUNE, 1))
    upload = checked(
        member.actor, zipped({"a.csv": days, "x/b.xlsx": book.getvalue(), "__MACOSX/._a.csv": "?"}), "m.zip"
    )

    assert (upload.state, upload.new, upload.changed, upload.unchanged) == ("ready", 1, 1, 1)
    assert upload.details["qualities"] == {"validated": 192, "estimated": 1, "unvalidated": 0}
    assert (upload.details["days_with_gaps"], MeterImport.objects.count()) == (1, 1)
    client = client_for(member)
    page = client.get(f"/uploads/{upload.pk}/")
    assert "of a published month: May 2025<" in page.text
    assert rows(page, "files") == [["a.csv", "A row per day"], ["x/b.xlsx", "A row per quarter"]]
    assert rows(page, "preview")[0] == [a.ean, "31 May 2025, 00:00", "Net", "2.000", "Validated"]

    assert uploads.confirmed(member.actor, upload).state == "stored"
    record = MeterImport.objects.latest("pk")
    assert ([file["name"] for file in record.files], record.days_stored) == (["a.csv", "x/b.xlsx"], 2)
    assert MeterDay.objects.filter(ean=int(b.ean)).exists()
    assert member.user.email in client.get(f"/meter-data/imports/{record.pk}/").text
    assert api_for("FRP", make.party("FRP")).get(f"/api/v1/meter-imports/{record.pk}/").json()["imported_by"] == str(
        member.party
    )
    trail = api_for("DSO", member.party).get("/api/v1/audit/").json()["results"]
    assert [entry["person"] for entry in trail if entry["action"] == "Imported meter data"] == [member.user.email] * 2


def test_another_grids_point_is_refused_in_the_words_for_one_that_does_not_exist():
    member = make.member("CDSO")
    own, other = make.head_point(dso=member.party), make.head_point()
    virtual = make.submeter(own)
    Submeter.objects.create(delivery_point=virtual, virtual=True, mid_meter=True, installed_on=MAY)
    files = {
        "1.csv": days_file(day_row(own.ean, MAY, 1), day_row(other.ean, MAY, 1)),
        "2.csv": days_file(day_row(make.ean(5), MAY, 1), day_row(virtual.ean, MAY, 1)),
    }
    upload = checked(member.actor, zipped(files), "m.zip")
    page = client_for(member).get(f"/uploads/{upload.pk}/")
    assert rows(page, "errors")[:2] == [
        ["1.csv", "3", "ean", f"EAN {other.ean} is not a point on your grid."],
        ["2.csv", "2", "ean", f"EAN {make.ean(5)} is not a point on your grid."],
    ]
    assert "is a virtual submeter" in rows(page, "errors")[2][3]
    assert "2 errors like this" in texts(page, "//*[contains(@class, 'badge')]")
    assert not MeterDay.objects.exists()


def test_a_file_with_nothing_to_read_says_why():
    dso = make.actor("DSO")
    for content, cause in [
        (zipped({}), "holds no CSV"),
        (zipped({"a.pdf": "x"}), "'a.pdf' is not a CSV"),
        (zipped({"a.csv": "x" * 99})[:-30], "damaged"),
        (days_file(), "no meter values"),
    ]:
        [(_row, _column, message)] = uploads.findings(checked(dso, content))
        assert cause in message


def test_a_confirmation_stores_nothing_if_the_days_changed_since_the_preview():
    dso = make.actor("DSO")
    ean = make.head_point(dso=dso.party).ean
    send(dso, day_row(ean, MAY, 1))
    waiting = checked(dso, days_file(day_row(ean, MAY, 2)))
    send(dso, day_row(ean, MAY, 3))
    waiting = uploads.confirmed(dso, waiting)
    assert (waiting.state, waiting.overtaken, MeterImport.objects.count()) == ("ready", True, 2)
    assert uploads.confirmed(dso, waiting).state == "stored"


def test_the_real_export_reads_right_through_the_api_with_both_halves_of_the_doubled_hour(shared, monkeypatch):
    uploads.work_at_once(monkeypatch)
    content = (shared / "meter-files/fluvius-en-2023.csv").read_bytes()
    head = make.head_point()
    api = api_for("DSO", head.dso)
    file = SimpleUploadedFile("export.csv", content.replace(b"123456879123456789", head.ean.encode()))
    url = (
        f"/api/v1/uploads/{api.post('/api/v1/uploads/', {'kind': 'meter-data', 'file': file}, 'multipart').data['id']}/"
    )
    assert api.get(url).json()["details"]["files"] == [{"name": "export.csv", "format": "fluvius"}]
    api.post(f"{url}confirm/")

    query = {"first_day": "2023-10-29", "page_size": 1000}
    read = api.get(f"/api/v1/meter-data/{head.ean}/quarters/", query).json()["results"]
    written = [row for row in csv.reader(content.decode().splitlines(), delimiter=";") if row[0] == "29/10/2023"]
    expected, seen = {}, set()
    for row in written:
        side, hour = row[7].split()[0].lower(), int(row[1][:2])
        winter = hour > 2 or (row[1], side) in seen
        seen.add((row[1], side))
        expected[f"2023-10-29T{row[1]}+0{2 - winter}:00", side] = 4 * Decimal(row[8].replace(",", ".") or 0)
    assert len(expected) == 200
    assert {
        (one["start"], side): Decimal(one[f"{side}_kw"]) for one in read for side in ("offtake", "injection")
    } == expected
    assert len({datetime.fromisoformat(one["start"]) for one in read}) == 100
