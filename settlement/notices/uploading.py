"""The uploads of activations and of notices."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from datetime import datetime

from django.db.models import Max
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import gettext_noop

from foundation.pages import formats
from foundation.problems import Problem, Refused
from foundation.tables import Column, cells
from foundation.tables.limits import MB
from registry.loading.columns import optional
from registry.loading.context import Intake
from registry.loading.rows import Rows
from registry.notifications.operations import holding_notices, send_together
from registry.points.uploading import as_written
from registry.terms import Role
from registry.uploads import kinds
from registry.uploads.kinds import PREVIEW_ROWS, Effect, Job, Outcome, PreviewRow
from registry.uploads.models import BUSY, Upload
from settlement.activations.changing import has_terms
from settlement.activations.models import Activation, Stage
from settlement.activations.reading import ACTIVATION, ORDER_COLUMNS, read_orders, report
from settlement.activations.recording import RECORDERS, record_activation
from settlement.notices.checks import LINE_COLUMNS, check_quarters
from settlement.notices.models import Breach, Occasion
from settlement.notices.sending import MOST_LINES, SENT_STAGES, follow_up, take_notice
from settlement.notices.totals import send_totals

MOST_ACTIVATIONS = 1000
_MOST_ORDER_ROWS = 100_000
_MOST_REMARKS = 100
_NOTICE_COLUMNS = [
    ACTIVATION,
    *LINE_COLUMNS,
    optional("notice", cells.choice([stage.value for stage in SENT_STAGES]), Stage.FINAL.value),
]


def _read(job: Job, columns: Sequence[Column], most: int) -> Rows | None:
    rows = Rows.read(job.path, columns, job.problems, name=job.name, stop_past=most)
    if len(rows.frame) > most or rows.frame.activation.nunique() > MOST_ACTIVATIONS:
        limits = {"rows": formats.number(most), "activations": formats.number(MOST_ACTIVATIONS)}
        message = _("A file holds at most %(rows)s rows and %(activations)s activations. Split it.") % limits
        job.problems.add(message, file=job.name)
        return None
    if rows.frame.empty and not job.problems:
        job.problems.add(str(_("The file has no rows below its header.")), file=job.name)
    return None if rows.frame.empty else rows


@contextmanager
def _one_mail_each() -> Iterator[None]:
    with holding_notices() as held:
        yield
    send_together(held, path=reverse("activations"))


def _outcome(rows: Rows, columns: Sequence[Column], is_new: list[bool], remarks: Sequence[Problem] = ()) -> Outcome:
    effects = [Effect.NEW if new else Effect.UNCHANGED for new in is_new]
    preview = [
        PreviewRow(row["row"], effect, {column.name: as_written(row[column.name], column) for column in columns})
        for row, effect in zip(rows.frame.head(PREVIEW_ROWS).to_dict("records"), effects, strict=False)
    ]
    return Outcome(Counter(effects), preview, remarks)


def _store_activations(job: Job) -> Outcome:
    if not (rows := _read(job, ORDER_COLUMNS, _MOST_ORDER_ROWS)):
        return Outcome()
    intake = Intake({})
    intake.resolve_party(rows, "fsp", Role.FSP)
    if job.actor.role is Role.FSP and job.actor.party:
        rows.reject(rows.good.fsp_id != job.actor.party.pk, "fsp", str(_("An FSP records only its own activations.")))
    orders, fsps = read_orders(rows), {one.pk: one for one in intake.parties.values()}
    stored = Activation.visible_to(job.actor).in_bulk([one.reference for one in orders], field_name="reference")
    new = []
    with _one_mail_each():
        for done, one in enumerate(orders):
            job.progress(done, len(orders))
            if one.reference in stored and has_terms(stored[one.reference], one.terms):
                continue
            named = {"fsp": fsps[one.fsp_id], "reference": one.reference, **asdict(one.terms)}
            try:
                new.append(record_activation(actor=job.actor, now=job.clock(), tell_brps=False, **named))
            except Refused as refusal:
                report(rows, one.row, refusal)
        if not job.trial and not job.problems:
            send_totals(new, Occasion.REQUEST, now=job.clock())
    return _outcome(rows, ORDER_COLUMNS, rows.frame.activation.isin([one.reference for one in new]).tolist())


def _confirmed_at(job: Job) -> datetime:
    """A notice is not late for the time that its file waited for a worker."""
    busy = Upload.objects.filter(party=job.actor.party, kind=NOTICES.name, name=job.name, state__in=BUSY)
    return (not job.trial and busy.aggregate(last=Max("confirmed_at"))["last"]) or job.clock()


def _store_notices(job: Job) -> Outcome:
    now = _confirmed_at(job)
    if not (rows := _read(job, _NOTICE_COLUMNS, MOST_LINES)):
        return Outcome()
    references = rows.frame.activation.dropna().unique().tolist()
    own = Activation.visible_to(job.actor).in_bulk(references, field_name="reference")
    known = {reference: one.pk for reference, one in own.items()}
    rows.resolve("activation", known, (None, ""), str(_("There is no activation %s.")))
    check_quarters(rows)
    rows.frame["new"] = False
    parts = sorted(rows.good.groupby(["activation", "notice"]), key=lambda part: SENT_STAGES.index(part[0][1]))
    changed, remarks = [], []
    above = _("This is above the allowed power of %s. It is kept, and the grid operator sees it as a breach.")
    with _one_mail_each():
        for done, ((reference, stage), part) in enumerate(parts):
            job.progress(done, len(parts))
            try:
                sent = take_notice(job.actor, own[reference], stage, rows, part, now)
            except Refused as refusal:
                rows.report(part.row.iloc[0], "notice" if refusal.field else "activation", refusal.message)
                continue
            if sent and sent.is_new:
                changed.append(own[reference])
                rows.frame.loc[part.index, "new"] = True
                breaches = Breach.objects.filter(notice=sent.notice).order_by("ean")[:_MOST_REMARKS]
                allowed = {f"{one.ean:018}": one.allowed_w for one in breaches}
                for row in part[part.ean.isin(allowed)].drop_duplicates("ean").itertuples():
                    remarks.append(Problem(f"{row.ean}: {above % formats.kw(allowed[row.ean])}", row=row.row))
        if not job.trial and not job.problems:
            follow_up(changed, now)
    return _outcome(rows, _NOTICE_COLUMNS, rows.frame.new.tolist(), remarks)


_UP_AND_DOWN = _("Up is positive and down is negative.")
ACTIVATIONS = kinds.Kind(
    name="activations",
    label=_("Activations"),
    intro=_(
        "A row per activation, or several with one id for an order that varies. The TSO or FRP orders; an FSP records "
        "its own DA/ID. Each FSP is told when you confirm."
    ),
    roles=RECORDERS,
    columns=ORDER_COLUMNS,
    hints={
        "activation": _("Your own id for it."),
        "fsp": _("The FSP's enterprise number."),
        "kind": "mfrr-free, mfrr-standard, mfrr-flex, sdr-4, sdr-12, afrr, daid",
        "requested_at": _("The moment of the request."),
        "start": _("On a quarter-hour. Brussels time, unless it has an offset."),
        "end": _("On a quarter-hour. Brussels time, unless it has an offset."),
        "ordered_kw": _("Up is positive and down is negative. Empty for DA/ID."),
        "simulation": _("Yes for a simulation test."),
    },
    action=gettext_noop("Recorded activations"),
    store=_store_activations,
    shown_at="activations",
    max_bytes=20 * MB,
)
NOTICES = kinds.Kind(
    name="activation-notices",
    label=_("Notices of activations"),
    intro=_(
        "A row per point or group, or several where its volume varies. An activation's rows replace its last notice. "
        "They count as received when you confirm."
    ),
    roles=[Role.FSP],
    columns=_NOTICE_COLUMNS,
    hints={
        "activation": _("The activation's id."),
        "ean": _("A delivery point or a group in your pool."),
        "notified_kw": _UP_AND_DOWN,
        "start": _("Empty for the activation's start."),
        "end": _("Empty for the activation's end."),
        "notice": _("advance, first or final. Empty for final."),
    },
    action=gettext_noop("Sent notices"),
    store=_store_notices,
    shown_at="activations",
)
