"""Settlement's part of the home page."""

from collections.abc import Iterator
from datetime import date

from django.db.models import Sum
from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.calendar import Month
from foundation.pages import formats
from foundation.pages.parts import Figure, Item, Items, Link, Section
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import Role
from settlement.activations.overview import with_totals
from settlement.activations.queries import months_of
from settlement.files.models import RECEIVERS
from settlement.files.views import without_content
from settlement.guarantees import shortfalls
from settlement.models import Activation, AreaVolumes, Correction, Portfolio, Run, SettlementFile
from settlement.months import panels as months
from settlement.notices import panels as notices
from settlement.revisions import panels as revisions
from settlement.runs.models import State
from settlement.runs.operations import publication_due, why_not_confirm, why_not_publish
from settlement.runs.queries import last_published
from settlement.runs.reports import gaps_of
from settlement.runs.tables import BADGES
from settlement.runs.views import delivered_figures, title_of
from settlement.statements import panels as statements

RECENT = 5


def panels(actor: Actor, today: date) -> Iterator[Todo | Figure | Section]:
    yield from _todos(actor, today)
    yield from shortfalls(actor, today)
    for subject in (notices, months, revisions, statements):
        yield from subject.panels(actor, today)
    if run := last_published():
        yield from _figures(actor, run)
    for title, items, more in (
        (_("Latest files"), _files(actor), Link(_("All files"), reverse("files"))),
        (_("Latest activations"), _activations(actor), Link(_("All activations"), reverse("activations"))),
        (_("Latest runs"), _runs(actor), Link(_("All runs"), reverse("runs"))),
    ):
        if items:
            yield Section(title, Items(items), more=more)


def _todos(actor: Actor, today: date) -> Iterator[Todo]:
    """From each ended month's last run. A to-do is only shown to those who may open its page."""
    last_runs = {run.month: run for run in Run.visible_to(actor).order_by("first_day", "-number").distinct("first_day")}
    months = months_of(Activation.objects.all()) if actor.role is Role.OPERATOR else last_runs
    for month in (month for month in months if month < Month.of(today)):
        run, name, due = last_runs.get(month), formats.month_in_sentence(month), publication_due(month)
        if run is None or run.state == State.FAILED or (run.state == State.CALCULATED and run.is_preview):
            yield Todo(_("Calculate %s") % name, f"{reverse('start-run')}?month={month}", due=due)
        elif run.state == State.INCOMPLETE and actor.may_write and gaps_of(run, actor).exists():
            yield Todo(_("Mend the gaps in %s") % name, reverse("run", args=[run.pk]), due=due)
        elif actor.may_write and actor.role in (Role.TSO, Role.FRP) and not why_not_confirm(run):
            yield Todo(_("Confirm the totals of %s") % name, reverse("run", args=[run.pk]), due=due)
        elif actor.may_write and actor.role is Role.OPERATOR and not why_not_publish(run):
            yield Todo(_("Publish %s") % name, reverse("run", args=[run.pk]), due=due)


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
        for one in with_totals(Activation.visible_to(actor), actor).order_by("-start")[:RECENT]
    ]


def _runs(actor: Actor) -> list[Item]:
    return [
        Item(title_of(run), reverse("run", args=[run.pk]), formats.moment(run.started_at), BADGES[run.state])
        for run in Run.visible_to(actor).order_by("-first_day", "-number")[:RECENT]
    ]
