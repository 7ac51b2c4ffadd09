import io

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from openpyxl import load_workbook

from foundation.tables import write_xlsx
from onboarding.requests.models import Request
from onboarding.unified import bundles, operations
from onboarding.unified.models import AnswerRow
from onboarding.unified.operations import MAX_PER_POINT
from registry.agreements.documents.models import Document
from registry.models import Service
from registry.notifications.models import Notification
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, csv_rows
from tests.support.unified import PDF, checked, codes, periods, zipped
from tests.support.uploads import confirmed, findings

HEADER = "request_type;start_date;head_point;product;requested_up_kw;max_up_kw;mandate\n"


def row(home, kind="RT004", start="01/01/2027", kw="5", mandate=""):
    return f"{kind};{start};{home.ean};P0003;5;{kw};{mandate}\n"


def answers(upload):
    return [(one.row, one.status, codes(one)) for one in AnswerRow.objects.filter(upload=upload).order_by("row")]


def test_bad_rows_are_rejected_the_others_go_on_in_order_and_a_second_upload_doubles_nothing(market):
    one, two = market.point("LV"), market.point("LV")
    good = [row(one, "RT001"), row(one, "RT002"), row(two), row(two), row(one, "RT002", "01/02/2027", "2,5")]
    content = HEADER + row(one, "RT002") + row(two, kw="five") + row(two, mandate="a;b") + "".join(good)
    expected = [(2, "rejected", [400031]), (3, "rejected", [400000]), (4, "rejected", [400000])]
    expected += [(number, "approved", []) for number in range(5, 10)]

    upload = checked(market.as_fsp, content)
    assert (upload.state, answers(upload), upload.new, upload.unchanged) == ("ready", expected, 4, 1)
    assert findings(upload)[1] == (3, "", "400000 Column max_up_kw: 'five' is not a number.")
    assert not any(model.objects.exists() for model in (Request, Service, Notification))
    assert (confirmed(market.as_fsp, upload).state, answers(upload)) == ("stored", expected)
    assert periods(one) == [("2027-01-01", "2027-01-31", 5000), ("2027-02-01", None, 2500)]
    assert "Approved: 5" in Notification.objects.get().text

    again = confirmed(market.as_fsp, checked(market.as_fsp, HEADER + "".join(good)))
    assert (again.state, again.new, again.unchanged, Request.objects.count()) == ("stored", 0, 5, 7)

    portal = client_for(make.member("FSP", market.fsp))
    lines = csv_rows(portal.get(reverse("unified-answers-csv", args=[upload.pk])))
    assert [lines[1][6:9], lines[-1][4]] == [
        ["rejected", "2026-12-23", "400031"],
        str(Service.objects.latest("period").pk),
    ]
    api = api_for("FSP", market.fsp)
    book = load_workbook(io.BytesIO(api.get(f"/api/v1/unified-uploads/{upload.pk}/answers-xlsx/").getvalue()))
    assert book.active["C2"].value == one.ean
    assert api.get(f"/api/v1/unified-uploads/{upload.pk}/answers/").json()["results"][0]["errors"][0]["code"] == 400031
    assert "NFS is missing" in portal.get(reverse("upload", args=[upload.pk])).text
    assert api_for("FSP", make.party("FSP")).get(f"/api/v1/unified-uploads/{upload.pk}/answers/").status_code == 404


def test_a_displaced_rival_gets_one_notice_for_the_whole_file(market, monkeypatch):
    monkeypatch.setattr(operations, "BATCH", 1)
    rival, homes = market.rival(), [market.point("LV") for _each in "abc"]
    for home in homes:
        make.service(make.head_meter(home), rival.fsp, max_up_w=5000, max_down_w=0, qualified_down_w=0)
    content = HEADER + row(homes[0]) + row(homes[1]) + row(homes[2], start="01/02/2027")
    confirmed(market.as_fsp, checked(market.as_fsp, content))
    told = Notification.objects.get(party=rival.fsp)
    assert told.title == "2 delivery points lose services from 1 Jan 2027, and 1 more notice"
    assert all(home.ean in told.text for home in homes)


def test_nothing_is_stored_if_the_answers_changed_after_the_preview(market):
    home = market.point("LV", mandate=False)
    upload = checked(market.as_fsp, HEADER + row(home))
    market.mandate(home.ean)
    upload = confirmed(market.as_fsp, upload)
    assert (upload.overtaken, answers(upload), periods(home)) == (True, [(2, "approved", [])], [])


def test_a_zip_brings_a_workbook_with_the_guides_headings_and_its_mandates(market, tmp_path):
    named, by_ean, missing = homes = [market.point("LV", mandate=False) for _each in "abc"]
    book = io.BytesIO()
    header = ["Request type", "Startdate", "Headpoint EAN", "MaxAllowed", "Flexibiliteitsproduct", "unit", "Mandate"]
    files = ["scans\\One.PDF", "", "two.pdf"]
    rows = [
        ["RT004", "01/01/2027", at.ean, "True", "P0003", "kVA", file] for at, file in zip(homes, files, strict=True)
    ]
    write_xlsx(book, header, rows)
    escape = tmp_path / "one.pdf"
    inside = {
        "homes/t.xlsx": book.getvalue(),
        f"../..{escape}": PDF,
        f"m {by_ean.ean}.jpg": "x",
        "__MACOSX/._t.xlsx": "",
    }
    upload = confirmed(market.as_fsp, checked(market.as_fsp, zipped(inside)))
    assert answers(upload) == [(2, "approved", []), (3, "approved", []), (4, "rejected", [400015])]
    assert dict(Document.objects.values_list("agreement__ean", "size")) == {named.ean: len(PDF), by_ean.ean: 1}
    assert (periods(by_ean), periods(missing), escape.exists()) == ([("2027-01-01", None, 9200)], [], False)


def test_a_file_that_cannot_be_used_is_refused_with_its_cause(market, monkeypatch):
    monkeypatch.setattr(bundles, "MAX_FILES", 2)
    monkeypatch.setattr(bundles, "MAX_UNPACKED_BYTES", 1000)
    for content, cause in [
        (zipped({"a.csv": "", "b.csv": ""}), "exactly one"),
        (zipped({"a.csv": "", "b": "", "c": ""}), "at most 2 files"),
        (zipped({"a.csv": " " * 1001}), "Unpacked"),
        (zipped({"a.csv": HEADER})[:-9], "damaged"),
        (HEADER, "no requests"),
        ("request_type;start_date\nRT001;01/01/2027", "missing"),
    ]:
        upload = checked(market.as_fsp, content)
        assert upload.state == "refused"
        assert cause in findings(upload)[0][2]


def test_rows_on_one_point_are_limited_and_more_points_take_no_more_queries(market):
    homes = [market.point("LV") for _each in range(6)]
    counts = []
    for some in (homes[:1], homes):
        with CaptureQueriesContext(connection) as queries:
            assert checked(market.as_fsp, HEADER + "".join(map(row, some))).new == len(some)
        counts.append(len(queries))
    assert counts[0] == counts[1]
    upload = checked(market.as_fsp, HEADER + row(homes[0], "RT001") * (MAX_PER_POINT + 1))
    assert [status for _row, status, _codes in answers(upload)[-2:]] == ["approved", "rejected"]


def test_the_older_fcr_file_starts_a_service_in_dutch_and_ends_it_in_english(market):
    home = market.point("LV")
    at = f"{home.ean};{home.ean}"
    dutch = (
        "Timeslice Begindatum;Timeslice einddatum;EAN Leveringspunt;EAN-Hoofdpunt;Actieve Status;"
        "Richting Leveringspunt;Spanningsniveau;Flexibel vermogen FCR;Klantinfo Leveringspunt\n"
        f"01/01/2027;;{at};Actief;Afname;MS;1;\n01/01/2027;;{at};Actief;Afname;LS;9,2;Klant X\n"
    )
    english = (
        "Timeslice Startdate; Timeslice Enddate;EAN Delivery Point;EAN-Headpoint;Active Status;"
        "Direction Delivery Point;Voltage Level;Flexible Power FCR;Customer info Delivery Point\n"
        f"01/02/2027;;{at}; Inactive; Off-take;LV;1;\n01/03/2027;;{at}; Inactive; Off-take;LV;0;Customer X\n"
    )
    for content, code in ((dutch, 400009), (english, 400000)):
        upload = confirmed(market.as_fsp, checked(market.as_fsp, content, "fcr-points"))
        assert answers(upload) == [(2, "rejected", [code]), (3, "approved", [])]
    assert periods(home, product="FCR", direction="offtake", max_down_w=9200) == [("2027-01-01", "2027-02-28", 9200)]
