"""Unified requests, and the lists that the operator keeps for them."""

from django.core.files.base import ContentFile
from django.urls import reverse

from onboarding.conditions.lists import put_on_list
from onboarding.deadlines import earliest_first
from onboarding.unified.models import AnswerRow
from onboarding.unified.operations import send_request
from onboarding.unified.wishes import Wish
from onboarding.zones.arranging import add_zone
from onboarding.zones.models import Way
from onboarding.zones.studying import Finding, Report, record_study
from registry.agreements.attached import Scan
from registry.uploads.kinds import kinds
from registry.uploads.operations import receive
from tests.access.expectations import (
    AT_THE_REQUEST,
    CDSOS,
    DSOS,
    FLANDERS,
    FSPS,
    IN_THE_QUEUE,
    OPERATOR,
    REGULATORS,
    WITH_POINTS,
    WITH_REQUESTS,
    form,
    one,
    read,
    row,
    show,
)
from tests.access.growing import again, asked_again, numbers
from tests.access.market import SCAN, named
from tests.support import uploads

NEEDS = ["agreements"]
SECRETS = {
    # A scan that is only attached opens nothing yet.
    "user:street< at:street<": FLANDERS,
    "household:fsp 7.891": f"fsp {IN_THE_QUEUE}",
    "household:rival 6.789": f"rival {IN_THE_QUEUE}",
}


def _stated(m, head, **more):
    start = str(earliest_first(m.today))
    return {"request_type": "RT004", "start_date": start, "head_point": head.ean, "product": "P0003", **more}


def _send(m, viewer, head, kw):
    stated = _stated(m, head, requested_up_kw=kw, customer_name=named(f"household:{viewer}"))
    return send_request(**m.by(viewer), wish=Wish.from_texts(stated, Scan.of(SCAN)))


def build(m):
    zone = add_zone(actor=m.actor("dso"), name="Full street")
    record_study(**m.by("dso"), zone=zone, report=Report({Way.UP: Finding(volume_w=1000)}))
    m.street = m.connect("street", voltage="LV", zone=zone.name)
    m.unified, m.rivals_unified = _send(m, "fsp", m.street, "7.891"), _send(m, "rival", m.street, "6.789")
    assert m.unified.status == "pending", m.unified.errors
    m.flat = m.connect("flat", "fsp", voltage="LV")
    stated = _stated(m, m.connect("house", "fsp", voltage="LV"), requested_up_kw="4")
    file = ContentFile(f"{','.join(stated)}\n{','.join(stated.values())}\n".encode(), "homes.csv")
    checked = uploads.processed(receive(**m.by("fsp"), kind=kinds()["unified-requests"], file=file))
    m.answered = uploads.confirmed(m.actor("fsp"), checked)
    m.listed = put_on_list(actor=m.actor("operator"), list="device", code="BOX1", name=named("device"))


def expectations(m):
    # Only a distribution grid has low voltage.
    yield from read("unified-requests", (*FSPS, *DSOS, *CDSOS, *REGULATORS))
    yield from read("api-unified-requests-list", WITH_REQUESTS)
    yield from show("api-unified-requests-detail api-unified-requests-mandate", row(AT_THE_REQUEST, id=m.unified.id))
    yield from show("unified-mandate", row(AT_THE_REQUEST, request_id=m.unified.id))
    # One that is rejected is stored too.
    stated = _stated(m, m.flat, requested_up_kw="4")
    yield from form("new-unified-request", "api-unified-requests-list", FSPS, body=stated)
    answers = one(m.answered, ("fsp",))
    yield from show("unified-answers-csv unified-answers-xlsx api-unified-uploads-answers", answers)
    yield from show("api-unified-uploads-answers-csv api-unified-uploads-answers-xlsx", answers)

    readers, entry = (*WITH_POINTS, *OPERATOR), {"list": "device", "code": "BOX2", "name": "Box", "allowed": True}
    yield from read("listed api-technologies-and-devices-list api-sdr-list", readers)
    yield from read("operator-lists", OPERATOR)
    yield from show("api-technologies-and-devices-detail", one(m.listed, readers))
    yield from form("add-listed", "api-technologies-and-devices-list", OPERATOR, body=entry)
    yield from form("change-listed", "", OPERATOR, one(m.listed, readers), entry)
    yield from form("switch-sdr", "api-sdr-switch", OPERATOR, body={"is_on": True})


def places(m):
    return [reverse("request", args=[answer.id]) for answer in (m.unified, m.rivals_unified)]


def grow(m, days):
    again(m.answered)
    record = asked_again(m.unified.record)
    again(AnswerRow.objects.earliest("pk"), row=100 + next(numbers), request=record.request)
    again(m.listed, code=f"MORE{next(numbers)}")
