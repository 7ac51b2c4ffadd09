"""A grid operator that sends meter data."""

from django.core.files.base import ContentFile
from django.utils import timezone

from foundation.calendar import quarters_of
from registry.uploads import operations
from registry.uploads.kinds import kinds
from tests.support import uploads

DAYS_HEADER = "ean,day,direction,unit,quality," + ",".join(map(str, range(1, 101)))


def day_row(ean, day, kw, *, direction="net", quality="", without=()):
    values = ["" if slot in without else str(kw) for slot in range(len(quarters_of(day)))]
    return ",".join([ean, str(day), direction, "kW", quality, *values])


def days_file(*rows):
    return "\n".join([DAYS_HEADER, *rows])


def checked(actor, content, name="meters.csv"):
    file = ContentFile(content.encode() if isinstance(content, str) else content, name)
    return uploads.processed(operations.receive(actor=actor, kind=kinds()["meter-data"], file=file, now=timezone.now()))


def send(actor, *rows):
    upload = uploads.confirmed(actor, checked(actor, days_file(*rows)))
    assert upload.state == "stored"
    return upload
