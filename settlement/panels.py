"""Settlement's part of the home page."""

from collections.abc import Iterator
from datetime import date

from django.db.models import Sum
from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.parts import Figure, Item, Items, Link, Section
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import Role
from settlement.activations.overview import with_totals
from settlement.afrr import panels as afrr
from settlement.files.models import RECEIVERS
from settlement.files.views import without_content
from settlement.guarantees import shortfalls
from settlement.models import Activation, AreaVolumes, Correction, Portfolio, Run, SettlementFile
from settlement.months import panels as months
from settlement.months.standing import standings
from settlement.months.views import PHASES
from settlement.notices import panels as notices
from settlement.revisions import panels as revisions
from settlement.runs.models import RUN_WATCHERS
from settlement.runs.queries import last_published
from settlement.runs.telling import title_of
from settlement.runs.views import delivered_figures
from settlement.statements import panels as statements

RECENT = 5


def panels(actor: Actor, today: date) -> Iterator[Todo | Figure | Section]:
    yield from shortfalls(actor, today)
    for subject in (notices, afrr, months, revisions, statements):
        yield from subject.panels(actor, today)
    if run := last_published():
        yield from _figures(actor, run)
    for title, items, more in (
        (_("Latest files"), _files(actor), Link(_("All files"), reverse("files"))),
        (_("Latest activations"), _activations(actor), Link(_("All activations"), reverse("activations"))),
        (_("Latest months"), _months(actor, today), Link(_("All months"), reverse("months"))),
    ):
        if items:
            yield Section(title, Items(items), more=more)


def _figures(actor: Actor, run: Run) -> Iterator[Figure]:
    month = formats.month(run.month)
    if actor.role in Portfolio.grants(actor):
        yield from delivered_figures(Portfolio.visible_to(actor).filter(run=run), month)
    elif actor.role is Role.BRP:
        for series in Correction.visible_to(actor).filter(run=run).order_by("role"):
            yield Figure(_("Corrected as %s") % series.get_role_display(), formats.mwh(series.watts_sum), month)
    else:
        areas = AreaVolumes.visible_to(actor).filter(run=run)
        yield Figure(_("Activations"), formats.number(areas.values("activation").distinct().count()), month)
        total = areas.aggregate(total=Sum("delivered_sum", default=0))["total"]
        yield Figure(_("Delivered, up less down"), formats.mwh(total), month)


def _files(actor: Actor) -> list[Item]:
    if actor.role not in RECEIVERS:
        return []
    files = without_content(SettlementFile.visible_to(actor)).select_related("run")
    return [
        Item(f"{file.type}, {title_of(file.run)}", reverse("file", args=[file.name]), file.get_type_display())
        for file in files.order_by("-run__first_day", "-run__number", "name")[:RECENT]
    ]


def _activations(actor: Actor) -> list[Item]:
    return [
        Item(
            one.reference,
            reverse("activation", args=[one.pk]),
            f"{one.get_kind_display()}, {formats.between(one.start, one.end)}",
            formats.kwh(one.delivered),
        )
        for one in with_totals(Activation.visible_to(actor), actor).order_by("-start", "-pk")[:RECENT]
    ]


def _months(actor: Actor, today: date) -> list[Item]:
    if actor.role not in RUN_WATCHERS:
        return []
    return [
        Item(formats.month(one.month), reverse("month", args=[one.month]), aside=PHASES[one.phase])
        for one in standings(today)[:RECENT]
    ]
