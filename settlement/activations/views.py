from collections.abc import Iterable
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.db.models import F, OuterRef, Q, QuerySet, Subquery, Sum
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.calendar import day_of, quarter_of, start_of
from foundation.pages import formats
from foundation.pages.charts import Bars, Chart, Line, Marker, Series, Span
from foundation.pages.parts import Action, Badge, Empty, Event, Fact, Figure, Link, Notice, Part, Section, Text
from registry.audit.timeline import timeline
from registry.points.queries import connection_terms
from registry.portal.columns import party_link
from registry.portal.views import DetailPage, ListPage
from registry.terms import Role
from settlement.activations import tables
from settlement.activations.curves import Curves, curves_of, measured_around, with_meter_data
from settlement.activations.models import sees_order
from settlement.activations.overview import runs_for, settled_points, with_totals
from settlement.activations.recording import is_in_charge
from settlement.models import Activation, AreaVolumes, PointVolumes, Run
from settlement.notices.sending import open_stages
from settlement.notices.showing import Course
from settlement.runs.results import Volumes
from settlement.runs.views import title_of

ROLES = (Role.FSP, *tables.OVERSEERS)


class ActivationList(ListPage[Activation]):
    model = Activation
    roles = ROLES
    table = tables.ActivationTable
    title = _("Activations")

    def get_intro(self) -> Text:
        signs = _("Up is positive and down is negative.")
        whose = _("The figures are for the points that you oversee.")
        return signs if sees_order(self.actor) else f"{signs} {whose}"

    def actions(self) -> Iterable[Action]:
        yield Action(_("Deadlines"), reverse("notice-deadlines"), icon="clock")
        if self.actor.role in (Role.FSP, *tables.BUYERS):
            yield Action(_("Upload"), reverse("new-upload", args=["activations"]), icon="arrow-up-tray")
        if self.actor.role is Role.FSP:
            yield Action(_("Upload notices"), reverse("new-upload", args=["activation-notices"]), icon="arrow-up-tray")
        label = _("Record DA/ID") if self.actor.role is Role.FSP else _("Order an activation")
        yield Action(label, reverse("record-activation"), icon="plus", primary=True)

    def rows(self) -> QuerySet[Activation]:
        return with_totals(super().rows(), self.actor)


class ResultPage(DetailPage[Activation]):
    """What the standing runs made of an activation, or of one of its points."""

    model = Activation
    roles = ROLES

    @cached_property
    def object(self) -> Any:
        return get_object_or_404(with_totals(self.rows(), self.actor).select_related("fsp"), pk=self.kwargs["pk"])

    @cached_property
    def runs(self) -> list[Run]:
        return runs_for(self.object)

    def points(self) -> QuerySet[PointVolumes]:
        return settled_points(self.object, self.actor)

    def state(self) -> Badge:
        return tables.STANDINGS[self.object.standing]

    def next_step(self) -> Notice | None:
        if self.object.standing == "provisional":
            return Notice(_("These figures can still change"), _("The month is calculated, but not yet published."))
        return None

    @cached_property
    def lacks_mandate(self) -> bool:
        return self.points().exclude(with_meter_data(self.actor, self.object, timezone.localdate())).exists()

    def curves_for(self, volumes: Iterable[Volumes]) -> Curves:
        curves = curves_of(volumes)
        if self.lacks_mandate:
            return Curves(limited=curves.limited, delivered=curves.delivered)
        curves.measured = measured_around(self.object, self.points()) | curves.measured
        return curves

    def curves_and_sums(self, curves: Curves, *more: Series) -> Iterable[Part]:
        activation = self.object
        if self.lacks_mandate:
            yield Notice(
                _("Baseline and measured values are withheld"), _("You need a mandate in force for each point.")
            )
        yield Chart(
            _("Baseline, measured and delivered"),
            curves.quarters,
            [
                Line(_("Measured"), curves.over("measured")),
                Line(_("Baseline"), curves.over("baseline")),
                Bars(_("Delivered"), curves.over("delivered"), lower=True),
                *more,
            ],
            span=Span(_("Activation"), activation.quarters),
            marker=Marker(_("Requested"), activation.requested_at),
        )
        rows = [
            {
                "start": start_of(quarter),
                "baseline": (baseline := curves.baseline.get(quarter)),
                "measured": None if baseline is None else curves.measured[quarter],
                "difference": None if baseline is None else baseline - curves.measured[quarter],
                "limited": curves.limited[quarter],
                "delivered": delivered,
            }
            for quarter, delivered in sorted(curves.delivered.items())
        ]
        intro = _("Baseline less measured, limited to each point's maximum, then scaled down if the order is exceeded.")
        yield self.listing(tables.QuarterTable, rows, title=_("Per quarter-hour"), name="quarters", intro=intro)


class ActivationPage(ResultPage):
    parent = "activations"

    @cached_property
    def course(self) -> Course:
        return Course(self.actor, self.object, timezone.now())

    def next_step(self) -> Notice | None:
        return self.course.next_step() or super().next_step()

    def warnings(self) -> list[Notice]:
        return [*self.course.warnings(), *super().warnings()]

    def actions(self) -> Iterable[Action]:
        activation, now = self.object, timezone.now()

        def url(name: str) -> str:
            return reverse(name, args=[activation.pk])

        if activation.is_booked:
            return
        if is_in_charge(self.actor, activation.kind, activation.fsp_id) and not activation.withdrawn_at:
            if now <= activation.end:
                yield Action(_("Prolong"), url("prolong-activation"))
            if max(quarter_of(now), activation.quarters.start) + 1 < activation.quarters.stop:
                yield Action(_("Stop early"), url("stop-activation"))
            yield Action(_("Correct"), url("correct-activation"))
            yield Action(_("Withdraw"), url("withdraw-activation"), danger=True)
        if self.actor.role is Role.FSP and open_stages(activation, now):
            yield Action(_("Send a notice"), url("send-notice"), primary=activation.standing == "open")

    def timeline(self) -> Iterable[Event]:
        events = [*timeline(self.actor, self.object), *reversed(list(self.course.events()))]
        return sorted(events, key=lambda event: event.when, reverse=True)

    def get_intro(self) -> Text:
        return f"{self.object.get_kind_display()}, {formats.between(self.object.start, self.object.end)}"

    def figures(self) -> Iterable[Figure]:
        activation = self.object
        if activation.ordered is not None:
            peak = formats.kw(max(activation.ordered_w, key=abs))
            yield Figure(_("Ordered"), formats.kwh(activation.ordered), _("At most %s") % peak)
        if activation.delivered is not None:
            share = activation.ordered and formats.number(Decimal(100 * activation.delivered) / activation.ordered, 1)
            note = _("%s%% of the order") % share if share else ""
            yield Figure(_("Delivered"), formats.kwh(activation.delivered), note)
        whose = _("In the latest notice") if sees_order(self.actor) else _("That you oversee")
        yield Figure(_("Points"), formats.number(activation.points or 0), whose)

    def facts(self) -> Iterable[Fact]:
        yield Fact(_("FSP"), party_link(self.object.fsp))
        yield Fact(_("Requested"), formats.moment(self.object.requested_at))
        if self.object.simulation:
            yield Fact(_("Simulation test"), _("Yes"))
        related = Q(pk=self.object.replaces_id) | Q(replaces=self.object)
        for other in Activation.visible_to(self.actor).filter(related):
            label = _("Replaced by") if other.replaces_id == self.object.pk else _("Replaces")
            yield Fact(label, Link(other.reference, reverse("activation", args=[other.pk])))
        if self.object.delivered is not None:
            yield from (Fact(_("Figures from"), title_of(run)) for run in self.runs)

    def sections(self) -> Iterable[Part]:
        yield from self.course.deadline_sections()
        yield from self.results()
        yield from self.course.line_sections(self)

    def results(self) -> Iterable[Part]:
        activation = self.object
        areas = AreaVolumes.visible_to(self.actor).filter(activation=activation, run__in=self.runs)
        if not areas:
            if activation.ordered is not None and len(set(activation.ordered_w)) > 1:
                yield Chart(_("Ordered"), activation.quarters, [Bars(_("Ordered"), activation.ordered_w)])
            expected = not activation.withdrawn_at and (activation.points or activation.standing == "open")
            why = _("They appear once its month is calculated.") if expected else _("No point takes part.")
            yield Section(_("Baseline, measured and delivered"), Empty(_("No volumes"), why, "chart-bar"))
            return
        curves = self.curves_for(areas)
        ordered = dict(zip(activation.quarters, activation.ordered_w, strict=True))
        order = Line(_("Ordered"), [ordered.get(quarter) for quarter in curves.quarters], lower=True)
        yield from self.curves_and_sums(curves, *([order] if activation.ordered is not None else []))

        terms = connection_terms(self.actor).filter(
            head_point=OuterRef("delivery_point__head_point"), period__contains=day_of(activation.quarters[0])
        )
        grid_user = Subquery(terms.values("seen_grid_user"))
        named = self.points().annotate(ean=F("delivery_point__ean"), grid_user=grid_user)
        points = named.values("activation", "ean", "grid_user", "reason", "basis").annotate(
            delivered=Sum("delivered_sum")
        )
        yield self.listing(tables.PointTable, points, title=_("Points"), name="points", per_page=15)
