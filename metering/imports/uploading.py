"""The upload of meter data. A higher app names the published months in `published_months` of its `meter_hooks`."""

from pathlib import Path
from tempfile import TemporaryDirectory

from django.utils.translation import gettext_lazy as _

from foundation.tables import Column, cells
from foundation.tables.limits import MB, Unreadable
from metering.imports.archives import meter_files
from metering.imports.preview import Preview
from metering.operations import IMPORTED, Sender, import_meter_files
from registry.models import DeliveryPoint, HeadPoint, Party
from registry.portal.menu import contributions
from registry.terms import GRID_ROLES
from registry.uploads.kinds import Effect, Job, Kind, Outcome


def _own_eans(dso: Party | None) -> tuple[dict[str, str], set[str]]:
    """As `meter_eans` for one grid, and apart from those its virtual submeters."""
    points = DeliveryPoint.objects.filter(head_point__dso=dso)
    virtual = set(points.filter(meter__virtual=True).values_list("ean", flat=True))
    known = {ean: ean for ean in points.values_list("ean", flat=True).iterator(10_000) if ean not in virtual}
    for ean, injection_ean in HeadPoint.objects.filter(dso=dso).values_list("ean", "injection_ean").iterator(10_000):
        known[ean] = known[injection_ean or ean] = ean
    return known, virtual


def _store(job: Job) -> Outcome:
    known, virtual = _own_eans(job.actor.party)

    def refusal(ean: str) -> str:
        if ean in virtual:
            return _("EAN %s is a virtual submeter. Send the head meter and the real submeters instead.") % ean
        return _("EAN %s is not a point on your grid.") % ean  # whether or not it is on another

    sender = Sender(job.actor, refusal, job.progress)
    with TemporaryDirectory(prefix="flexhub-meter-") as folder:
        try:
            files = meter_files(job.path, job.name, Path(folder))
        except Unreadable as error:
            job.problems.add(error.message, file=job.name)
            return Outcome()
        source = str(job.actor.party)
        read = import_meter_files(
            files, known_eans=known, problems=job.problems, source=source, store=not job.trial, sender=sender
        )
    if not job.problems and not read.values_read:
        job.problems.add(str(_("The file has no meter values.")), file=job.name)
    if job.problems:
        return Outcome()
    survey = sender.survey
    published = {month for months in contributions("meter_hooks", "published_months") for month in months()}
    touched = sorted(map(str, published & survey.changed_months))
    return Outcome(
        counts={Effect.NEW: survey.new, Effect.CHANGED: survey.changed, Effect.UNCHANGED: survey.unchanged},
        basis=f"{survey.new} {survey.changed} {survey.fingerprint} {len(touched)}",
        details=survey.as_details() | {"points": read.points, "values": read.values_read, "published_months": touched},
    )


METER_DATA = Kind(
    name="meter-data",
    label=_("Meter data"),
    intro=_(
        "Quarter-hour values for points on your grid: a row per quarter with the columns below, a row per day "
        "(ean, day, direction, unit and 1 to 100), or an export from Mijn Fluvius as it comes. "
        "Send several files as one ZIP."
    ),
    roles=GRID_ROLES,
    columns=[
        Column("ean", cells.EAN),
        Column("start", cells.MOMENT),
        *(Column(name, cells.KILO, required=False) for name in ("net_kw", "offtake_kw", "injection_kw")),
        Column("quality", cells.TEXT, required=False),
    ],
    hints={
        "ean": _("A head point, its injection EAN, or a submeter."),
        "start": _("The quarter's start, in Brussels time unless it has an offset. Or date and time, or end."),
        "net_kw": _("Offtake less injection. Fill in this, or the directions. Each may also be in kWh, as net_kwh."),
        "offtake_kw": _("Never negative. An empty cell is not zero."),
        "injection_kw": _("Never negative. An empty cell is not zero."),
        "quality": _("validated (the default), estimated or unvalidated."),
    },
    action=IMPORTED,
    store=_store,
    shown_at="meter-imports",
    max_bytes=1000 * MB,
    takes_zip=True,
    has_several_tables=True,
    answers=Preview(),
)
