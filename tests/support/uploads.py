"""Uploads, checked and stored in the test's own process."""

from django.core.files.base import ContentFile
from django.utils import timezone

from registry.uploads import operations, tasks, work
from registry.uploads.kinds import kinds

HEADERS = {
    "connections": "ean,region,voltage,grid_user,offtake_kva,injection_kva",
    "supply-contracts": "head_point,direction,supplier,brp,first_day,last_day",
}


def table(kind, *rows, more=""):
    return ContentFile("\n".join([HEADERS[kind] + more, *rows, ""]).encode(), f"{kind}.csv")


def site(ean, name="Site", voltage="MV"):
    return f"{ean},Flanders,{voltage},{name},100,50"


def contract(head, supplier, brp, first_day, last_day="", direction="both"):
    return f"{head.ean},{direction},{supplier.enterprise_number},{brp.enterprise_number},{first_day},{last_day}"


def processed(upload):
    work.process(upload.pk, clock=timezone.now)
    upload.refresh_from_db()
    return upload


def checked(actor, kind, *rows, more="", **options):
    file = table(kind, *rows, more=more)
    return processed(operations.receive(actor=actor, kind=kinds()[kind], file=file, now=timezone.now(), **options))


def confirmed(actor, upload):
    return processed(operations.confirm(actor=actor, upload=upload, now=timezone.now()))


def findings(upload):
    return list(upload.findings.order_by("pk").values_list("row", "column", "message"))


def work_at_once(monkeypatch):
    monkeypatch.setattr(tasks.process_upload, "delay", lambda upload_id: work.process(upload_id, clock=timezone.now))
