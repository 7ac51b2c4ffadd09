"""Many requests in one file, each answered by itself."""

import hashlib
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from django.db.models import Count, QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import gettext_noop

from foundation.inserting import insert_all
from foundation.pages import formats
from foundation.pages.parts import Action, Figure, Part, Text
from foundation.problems import Problem
from onboarding.unified import reading
from onboarding.unified.answers import Answer
from onboarding.unified.models import AnswerRow
from onboarding.unified.operations import as_forecast, send_requests
from onboarding.unified.tables import AnswerTable
from onboarding.unified.types import Status
from registry.access import Actor
from registry.notifications.operations import notify
from registry.portal.views import Page
from registry.terms import Role
from registry.uploads.kinds import Effect, Job, Kind, Outcome, RowAnswers
from registry.uploads.models import ANSWERED, Upload, UploadState


def _store(layout: reading.Layout, job: Job) -> Outcome:
    wishes = reading.read_wishes(job.path, layout, job.problems, name=job.name)
    if job.problems:
        return Outcome()
    found = send_requests(
        actor=job.actor, wishes=list(wishes.values()), now=job.clock(), progress=job.progress, trial=job.trial
    )
    answers = dict(zip(wishes, found, strict=True))
    # A row may repeat an earlier one of the same file, whose request a trial takes back.
    made = {answer.id for answer in found if not answer.repeated}
    basis = repr([(answer.status, answer.repeated, [one["code"] for one in answer.errors]) for answer in found])
    passed = Counter(answer.repeated for answer in found if answer.status != Status.REJECTED)
    return Outcome(
        counts={Effect.NEW: passed[False], Effect.UNCHANGED: passed[True]},
        rejections=[
            Problem(f"{error['code']} {error['message']}", row=row)
            for row, answer in answers.items()
            for error in answer.errors
        ],
        basis=hashlib.sha256(basis.encode()).hexdigest(),
        keep=partial(_keep, answers, made),
    )


def _keep(answers: dict[int, Answer], made: set[int | None], upload: Upload, stored: bool) -> None:
    AnswerRow.objects.filter(upload=upload).delete()
    rows = [
        _row(upload, number, answer if stored or answer.id not in made else as_forecast(answer))
        for number, answer in answers.items()
    ]
    insert_all(rows)
    if stored:
        _tell(upload, rows)


def _row(upload: Upload, number: int, answer: Answer) -> AnswerRow:
    record = answer.record
    return AnswerRow(
        upload=upload,
        row=number,
        request_id=answer.id,
        head_point=record.head_ean,
        product=record.request.product,
        **{name: getattr(record, name) for name in ("request_type", "first_day", "up_w", "down_w")},
        **{
            name: getattr(answer, name)
            for name in ("repeated", "delivery_point", "service", "endpoint", "status", "date", "errors")
        },
    )


def _tell(upload: Upload, rows: Sequence[AnswerRow]) -> None:
    counts = Counter(str(row.status) for row in rows)
    text = _("Approved: %(approved)d. Waiting for the grid operator: %(pending)d. Rejected: %(rejected)d.")
    notify(
        upload.party,
        Role.FSP,
        lambda: _("The answers to %s are ready") % upload.name,
        lambda: text % {status: counts[status] for status in Status.values},
        path=reverse("upload", args=[upload.pk]),
    )


class _Answers(RowAnswers):
    def actions(self, upload: Upload) -> Iterator[Action]:
        for suffix, label in (("xlsx", _("Answers as XLSX")), ("csv", _("Answers as CSV"))):
            yield Action(label, reverse(f"unified-answers-{suffix}", args=[upload.pk]), icon="arrow-down-tray")

    def figures(self, upload: Upload) -> Iterator[Figure]:
        rows = AnswerRow.objects.filter(upload=upload)
        counts = dict(rows.values_list("status").annotate(Count("pk")))
        note = "" if upload.state == UploadState.STORED else _("Expected")
        for status in Status:
            yield Figure(status.label, formats.number(counts.get(status, 0)), note, f"?answers-status={status}")
        if upload.unchanged:
            yield Figure(_("Sent before"), formats.number(upload.unchanged), _("These are not doubled."))

    def sections(self, page: Page, upload: Upload) -> Iterator[Part]:
        rows = AnswerRow.visible_to(page.actor).filter(upload=upload)
        title = _("Answers") if upload.state == UploadState.STORED else _("Expected answers")
        yield page.listing(AnswerTable, rows, title=title, name="answers")


def _kind(layout: reading.Layout, name: str, label: Text, intro: Text) -> Kind:
    return Kind(
        name=name,
        label=label,
        intro=intro,
        roles=[Role.FSP],
        columns=layout.for_the_template,
        hints=layout.hints,
        action=gettext_noop("Sent unified requests in a file"),
        store=partial(_store, layout),
        shown_at="unified-requests",
        takes_zip=True,
        answers=_Answers(),
    )


UNIFIED_REQUESTS = _kind(
    reading.UNIFIED,
    "unified-requests",
    _("Unified requests"),
    _(
        "Low-voltage points, one request to a row. A row that fails is rejected while the others go on. To attach "
        "mandates, put the table and the scans in one ZIP. The headings of the Market Guide's annex 9 work too."
    ),
)
FCR_POINTS = _kind(
    reading.FCR,
    "fcr-points",
    _("Older FCR file"),
    _(
        "The file of the Market Guide's annex 5, with Dutch or English headings. Each row starts or changes an FCR "
        "service at low voltage; “Inactive” with power 0 ends it."
    ),
)


def answered_uploads(actor: Actor) -> QuerySet[Upload]:
    return Upload.visible_to(actor).filter(kind__in=[UNIFIED_REQUESTS.name, FCR_POINTS.name], state__in=ANSWERED)
