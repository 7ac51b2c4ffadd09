"""The pages of one notice, of the deadlines, and of the running totals."""

from collections.abc import Iterator
from typing import Any

from django.db.models import BigIntegerField, F, Func, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.calendar import start_of
from foundation.pages import formats, parts
from foundation.pages.charts import Bars, Chart, Line
from foundation.pages.parts import Action, Fact, Figure, Link, Part, Text
from registry.access import Actor
from registry.portal.columns import party_link
from registry.portal.views import DetailPage, ListPage
from registry.terms import Role
from settlement.activations.models import Notice
from settlement.activations.tables import OVERSEERS
from settlement.notices import tables
from settlement.notices.models import Deadline, RunningTotals
from settlement.notices.queries import deadlines_for, notices_for
from settlement.notices.showing import breach_warning, lines_listing


class NoticePage(DetailPage[Notice]):
    model = Notice
    roles = (Role.FSP, *OVERSEERS)
    parent = "activations"

    def rows(self) -> QuerySet[Any]:
        return notices_for(self.actor).select_related("activation")

    def parent_url(self) -> str:
        return reverse("activation", args=[self.object.activation_id])

    def get_title(self) -> Text:
        return self.object.get_stage_display()

    def get_intro(self) -> Text:
        return _("Received %s") % formats.moment(self.object.recorded_at)

    def next_step(self) -> parts.Notice | None:
        if self.rows().filter(activation=self.object.activation_id, pk__gt=self.object.pk).exists():
            return parts.Notice(_("A later notice replaces this one"))
        return None

    def sections(self) -> Iterator[Part]:
        notice: Any = self.object
        if notice.breaches:
            yield breach_warning(notice.breaches)
        yield lines_listing(self, notice, str(_("Points")))


class DeadlineList(ListPage[Deadline]):
    model = Deadline
    roles = (Role.FSP, *tables.MARKET_OVERSEERS)
    table = tables.DeadlineTable
    parent = "activations"
    title = _("Notice deadlines")
    intro = _("Three late or missing notices within 30 days put an FSP out of the next auction.")

    @classmethod
    def allows(cls, actor: Actor) -> bool:
        return super().allows(actor) and not actor.region

    def actions(self) -> Iterator[Action]:
        yield Action(_("Suspensions"), reverse("sanctions"))

    def rows(self) -> QuerySet[Any]:
        return deadlines_for(self.actor, timezone.now())


class TotalsList(ListPage[RunningTotals]):
    model = RunningTotals
    roles = (Role.BRP, *tables.MARKET_OVERSEERS)
    table = tables.TotalsTable
    intro = _("What is activated in a portfolio, as sent at each request and after each notice.")

    @classmethod
    def allows(cls, actor: Actor) -> bool:
        return super().allows(actor) and not actor.region

    def rows(self) -> QuerySet[Any]:
        template = "(SELECT sum(watts)::bigint FROM unnest(%(expressions)s) watts)"
        return (
            super().rows().annotate(notified=Func(F("notified_w"), template=template, output_field=BigIntegerField()))
        )


class TotalsPage(DetailPage[RunningTotals]):
    model = RunningTotals
    roles = TotalsList.roles
    parent = "running-totals"
    intro = _("Up is positive and down is negative. These are the FSPs' own figures; the meters decide later.")

    def get_title(self) -> Text:
        return _("%(day)s, message %(number)d") % {"day": formats.day(self.object.day), "number": self.object.number}

    def next_step(self) -> parts.Notice | None:
        last = self.rows().filter(brp=self.object.brp_id, day=self.object.day).latest("number")
        if last == self.object:
            return None
        link = Link(_("Open the latest"), reverse("running-total", args=[last.pk]))
        return parts.Notice(_("A later message replaces this one"), link)

    def figures(self) -> Iterator[Figure]:
        notified = self.object.notified_w
        yield Figure(_("Notified up"), formats.kwh(sum(watts for watts in notified if watts > 0)))
        yield Figure(_("Notified down"), formats.kwh(sum(watts for watts in notified if watts < 0)))

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("BRP"), party_link(self.object.brp))
        yield Fact(_("Sent"), formats.moment(self.object.sent_at))
        yield Fact(_("After"), self.object.get_occasion_display())

    def sections(self) -> Iterator[Part]:
        sent = self.object
        limits = [Line(_("Maximum up"), sent.max_up_w), Line(_("Maximum down"), sent.max_down_w)]
        yield Chart(_("Notified and maximum power"), sent.quarters, [Bars(_("Notified"), sent.notified_w), *limits])
        rows = [
            dict(zip(("start", "notified", "max_down", "max_up"), (start_of(quarter), *values), strict=True))
            for quarter, values in zip(sent.quarters, sent.values, strict=True)
            if any(values)
        ]
        intro = _("In the other quarters all three are zero.")
        yield self.listing(tables.TotalsQuarterTable, rows, title=_("Per quarter-hour"), name="quarters", intro=intro)
