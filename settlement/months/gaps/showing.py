"""The gaps of a run and the decisions of a month, as parts of a page."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.calendar import Month
from foundation.pages.parts import Item, Items, Part, Section, Snippet
from registry.access import Actor
from registry.portal.guards import may_open
from registry.portal.views import Page
from settlement.activations.models import ExcludedDay, ZeroCount
from settlement.activations.queries import touching
from settlement.calculation.gaps import Cause
from settlement.months.exclusions.operations import REACH
from settlement.months.gaps import tables
from settlement.months.gaps.decisions import DECIDERS, MAX_POINTS, why_not_mend
from settlement.months.gaps.queries import ZERO_MENDS, by_point
from settlement.runs.models import Run
from settlement.runs.reports import WHAT_A_VALUE_IS, gaps_of
from settlement.runs.tables import GapTable


def may_decide(actor: Actor) -> bool:
    return actor.role in DECIDERS and actor.may_write


def way(actor: Actor, title: str, url: str, text: str, otherwise: str = "") -> Item:
    """A way out, which says whose it is to those who cannot take it."""
    return Item(title, url, text) if may_open(actor, url) else Item(title, text=f"{text} {otherwise}".strip())


def supplying(actor: Actor, run: Run, ean: str = "") -> list[Item]:
    download = reverse("missing-values", args=[run.pk], query={"ean": ean} if ean else {})
    upload = reverse("new-upload", args=["meter-data"])
    return [
        Item(_("Download what is missing"), download, _("A meter file with a row for each quarter, to fill in.")),
        way(actor, _("Upload meter data"), upload, str(WHAT_A_VALUE_IS), _("The grid operator does this.")),
    ]


def gap_sections(page: Page, run: Run) -> Iterator[Part]:
    actor = page.actor
    causes = set(gaps_of(run, actor).order_by().values_list("cause", flat=True).distinct())
    decides = may_decide(actor) and not why_not_mend(run) and not causes.isdisjoint(ZERO_MENDS)
    table = tables.TickGapTable if decides else tables.PointGapTable
    intro = _("By point and cause. Open a point to see its ways out.")
    yield page.listing(table, by_point(run, actor), title=_("Gaps"), name="points", intro=intro)
    if decides:
        yield Snippet("months/bulk.html", {"run": run.pk, "most": MAX_POINTS})
    if Cause.MISSING_VALUE in causes:
        yield Section(_("Supply the data"), Items(supplying(actor, run)))
    if Cause.NO_BRP in causes:
        fsps = gaps_of(run, actor).filter(cause=Cause.NO_BRP).order_by("activation__fsp__name")
        text = _("It must designate a BRP for the days of its activations.")
        names = fsps.values_list("activation__fsp__name", flat=True).distinct()
        yield Section(_("FSPs without a BRP"), Items([Item(name, text=text) for name in names]))
    if causes:
        yield page.listing(GapTable, gaps_of(run, actor), title=_("Each gap"), name="gaps", per_page=10)


def decision_sections(page: Page, month: Month) -> Iterator[Part]:
    actor, decides = page.actor, may_decide(page.actor)
    zeros = ZeroCount.visible_to(actor).filter(activation__in=touching(month.first_day, month.last_day))
    if zeros.exists():
        table = tables.UndoZeroTable if decides else tables.ZeroTable
        yield page.listing(table, zeros, title=_("Points that count for zero"), name="zeros", per_page=10)
    days = ExcludedDay.visible_to(actor).filter(day__range=(month.first_day - REACH, month.last_day))
    if days.exists():
        intro = _("In this month, and in the five weeks before it that its baselines look back at.")
        day_table = tables.UndoDayTable if decides else tables.DayTable
        yield page.listing(day_table, days, title=_("Excluded days"), name="days", intro=intro, per_page=10)
