"""The upload of changes on the supply market."""

from collections import Counter
from hashlib import sha256

from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import gettext_noop

from foundation.pages import formats
from foundation.problems import Problem
from foundation.tables.limits import MB
from onboarding.supply.columns import COLUMNS, HINTS
from onboarding.supply.processing import Processed, process_changes
from registry import labels
from registry.loading.rows import Rows
from registry.models import Party
from registry.points.uploading import as_written
from registry.terms import GRID_ROLES
from registry.uploads.kinds import PREVIEW_ROWS, Effect, Job, Kind, Outcome, PreviewRow

MOST_ROWS = 50_000
_STEPS = 3


def _store(job: Job) -> Outcome:
    job.progress(1, _STEPS)
    rows = Rows.read(job.path, COLUMNS, job.problems, name=job.name, stop_past=MOST_ROWS)
    if len(rows.frame) > MOST_ROWS:
        job.problems.add(_("A file holds at most %s changes. Split it.") % formats.number(MOST_ROWS), file=job.name)
        return Outcome()
    if rows.frame.empty:
        if not job.problems:
            job.problems.add(str(_("The file has no rows below its header.")), file=job.name)
        return Outcome()
    job.progress(2, _STEPS)
    done = process_changes(actor=job.actor, rows=rows, today=timezone.localdate(), trial=job.trial)

    new = {change.row for change in done.applied}
    effects = [Effect.NEW if row in new else Effect.UNCHANGED for row in rows.frame.row]
    preview = [
        PreviewRow(row["row"], effect, {column.name: as_written(row[column.name], column) for column in COLUMNS})
        for row, effect in zip(rows.frame.head(PREVIEW_ROWS).to_dict("records"), effects, strict=False)
    ]
    return Outcome(Counter(effects), preview, _remarks(done), _basis(done))


def _remarks(done: Processed) -> list[Problem]:
    fsps = Party.objects.in_bulk(
        {ending.periods[0].fsp_id for ending in done.endings} | dict(done.ended_mandates).keys()
    )
    service_ends = str(_("The %(product)s service of %(fsp)s at %(ean)s ends. %(reason)s"))
    mandate_ends = str(_("The mandate of %(fsp)s for %(ean)s ends."))
    products = {product: str(label) for product, label in labels.PRODUCTS.items()}
    remarks = []
    for ending in done.endings:
        service = ending.periods[0]
        named = {"product": products[service.product], "fsp": fsps[service.fsp_id], "ean": service.delivery_point.ean}
        remarks.append(Problem(service_ends % (named | {"reason": ending.reason}), row=ending.cause.row))
    rows = {change.point.head.ean: change.row for change in done.applied if change.rule.customer_goes}
    for fsp, ean in done.ended_mandates:
        remarks.append(Problem(mandate_ends % {"fsp": fsps[fsp], "ean": ean}, row=rows.get(ean)))
    return remarks


def _basis(done: Processed) -> str:
    """So that a confirmation ends no service that the preview did not name."""
    changes = [(change.row, change.record.before, change.record.after) for change in done.applied]
    services = [
        (one.periods[0].delivery_point_id, one.periods[0].product, one.periods[0].fsp_id) for one in done.endings
    ]
    return sha256(repr((changes, services, sorted(done.ended_mandates))).encode()).hexdigest()


SUPPLY_CHANGES = Kind(
    name="supply-changes",
    label=_("Supply-market changes"),
    intro=_(
        "A row per switch, move, update or change in energy sharing. They take effect in the order of the rows, on "
        "the day that you confirm. The preview lists the services that would end, and why."
    ),
    roles=GRID_ROLES,
    columns=COLUMNS,
    hints=HINTS,
    action=gettext_noop("Processed supply-market changes"),
    store=_store,
    shown_at="supply-changes",
    max_bytes=30 * MB,
)
