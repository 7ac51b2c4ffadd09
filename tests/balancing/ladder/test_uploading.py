from decimal import Decimal
from io import BytesIO

from django.core.files.base import ContentFile
from django.utils import timezone
from openpyxl import Workbook

from balancing.ladder.models import Bid
from registry.uploads.kinds import kinds
from registry.uploads.operations import receive
from tests.balancing.ladder.conftest import quarter, watts
from tests.support import uploads

HEADER = ["bid", "direction", "start", "end", "volume_mw", "price", "points", "longest"]


def line(name, start, end, points, *, mw=2, price=80, direction="up", longest=2):
    return [name, direction, f"2025-06-17 {start}", f"2025-06-17 {end}", mw, price, points, longest]


def checked(ladder, *lines, workbook=False, header=HEADER):
    if workbook:
        book = Workbook()
        for row in (header, *lines):
            book.active.append(row)
        book.save(stream := BytesIO())
        file = ContentFile(stream.getvalue(), "bids.xlsx")
    else:
        file = ContentFile("\n".join(",".join(map(str, row)) for row in (header, *lines)).encode(), "bids.csv")
    return uploads.processed(receive(actor=ladder.fsp, kind=kinds()["bids"], file=file, now=timezone.now()))


def test_a_workbook_gives_bids_with_a_price_for_each_quarter(ladder, clock):
    first, second, third = (ladder.point() for _each in range(3))
    upload = checked(
        ladder,
        line("A", "15:30", "15:45", f"{second} {first}", mw=1.1 + 2.2, price=95.5),
        line("A", "15:00", "15:30", f"{first} {second}", mw=3.3),
        line("B", "15:00", "15:15", third, direction="down", price=-12, longest=None),
        workbook=True,
    )
    assert (upload.state, uploads.findings(upload), Bid.objects.count()) == ("ready", [], 0)
    assert uploads.confirmed(ladder.fsp, upload).state == "stored"
    fields = ("direction", "first_quarter", "volume_w", "prices", "points", "longest")
    assert list(Bid.objects.order_by("reference").values_list(*fields)) == [
        ("up", quarter("15:00"), watts(3.3), [80, 80, Decimal("95.5")], [first, second], 2),
        ("down", quarter("15:00"), watts(2), [-12], [third], 1),
    ]


def test_the_longest_duration_may_be_left_out(ladder, clock):
    upload = checked(ladder, line("A", "15:00", "15:15", ladder.point())[:-1], header=HEADER[:-1])
    uploads.confirmed(ladder.fsp, upload)
    assert Bid.objects.get().longest == 1


def test_each_problem_is_told_at_its_row_and_column(ladder, clock):
    point = ladder.point()
    upload = checked(
        ladder,
        line("Sound", "15:00", "15:15", point),
        line("Twice", "15:00", "15:15", point),
        line("Small", "16:00", "16:15", point, mw=0.9),
        line("Dear", "16:00", "16:15", point, price=4500),
        line("Firm", "12:45", "13:00", point),
        line("Long", "16:00", "16:15", point, longest=5),
        line("Gap", "17:00", "17:15", point),
        line("Gap", "17:30", "17:45", point),
        line("Varies", "18:00", "18:15", point),
        line("Varies", "18:15", "18:30", point, mw=3),
        line("Odd", "19:05", "19:15", point),
    )
    assert sorted(one[:2] for one in uploads.findings(upload)) == [
        *[(3, "points"), (4, "volume_mw"), (5, "price"), (6, "start"), (7, "longest"), (8, "end")],
        *[(11, "volume_mw"), (12, "start")],
    ]
    assert (upload.state, Bid.objects.count()) == ("refused", 0)


def test_the_gate_holds_for_the_moment_of_confirming(ladder, clock):
    clock("14:14")
    upload = checked(ladder, line("A", "15:00", "15:15", ladder.point()))
    assert upload.state == "ready"
    clock("14:15")
    assert (uploads.confirmed(ladder.fsp, upload).state, Bid.objects.count()) == ("refused", 0)
