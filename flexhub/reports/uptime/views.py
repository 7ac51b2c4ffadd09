from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from flexhub.reports.levels.tables import percent
from flexhub.reports.uptime.months import MonthRow, outages_in, uptime_per_month
from foundation.pages import columns, formats
from foundation.pages.bars import BarChart, Category
from foundation.pages.forms import MomentField
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Figure, Item, Items, Link, Part, Section, Tone
from foundation.uptime.models import Component
from registry.maintenance.models import MAX_DESCRIPTION_LENGTH, Maintenance
from registry.maintenance.operations import announce_maintenance, cancel_maintenance
from registry.portal.guards import EVERY_ROLE, may_open
from registry.portal.views import Done, FormPage, Page
from registry.terms import Role

_COMPONENTS = dict(Component.choices)
_NOT_MEASURED = _("Not measured")
_CHARTED_MONTHS = 12


class _UptimeColumn(columns.NumberColumn):
    def render(self, value: Any) -> str:
        return percent(value, 3)


class _MonthTable(Table):
    month = columns.MonthColumn(_("Month"))
    component = columns.ChoiceColumn(_("Component"), shown=_COMPONENTS)
    uptime_percent = _UptimeColumn(_("Uptime"), accessor="percent", default=_NOT_MEASURED)
    measured_minutes = columns.NumberColumn(_("Minutes measured"))
    maintenance_minutes = columns.NumberColumn(_("Minutes of maintenance"))
    down_minutes = columns.NumberColumn(_("Minutes down"))


class _OutageTable(Table):
    component = columns.ChoiceColumn(_("Component"), shown=_COMPONENTS)
    start = columns.MomentColumn(_("Start"))
    end = columns.MomentColumn(_("End"))
    minutes = columns.NumberColumn(_("Minutes"))

    empty = Empty(_("No outage was measured"), icon="check-circle")


class _StateColumn(columns.Column):
    def render(self, record: Maintenance) -> str:
        if record.cancelled_at:
            return str(Badge(_("Cancelled")))
        now = timezone.now()
        if record.end <= now:
            return str(Badge(_("Over")))
        return str(Badge(_("Planned"), Tone.BUSY) if now < record.start else Badge(_("Under way"), Tone.WARNING))


class _MaintenanceTable(Table):
    component = columns.ChoiceColumn(_("Component"), shown=_COMPONENTS)
    start = columns.MomentColumn(_("Start"))
    end = columns.MomentColumn(_("End"))
    description = columns.Column(_("Description"))
    announced_at = columns.MomentColumn(_("Announced"))
    cancelled_at = _StateColumn(_("State"), empty_values=(), orderable=False)

    empty = Empty(_("No maintenance is announced"), _("The hub's operator announces it in advance."))

    class Meta:
        order_by = "-start"


class UptimePage(Page):
    roles = EVERY_ROLE
    parent = "reports"
    title = _("Uptime")
    intro = _("The share of each month in which a component was running, with planned maintenance left out.")

    @cached_property
    def rows(self) -> list[MonthRow]:
        return uptime_per_month(timezone.now())

    def actions(self) -> Iterator[Action]:
        yield Action(_("Announce maintenance"), reverse("announce-maintenance"), primary=True)

    def figures(self) -> Iterator[Figure]:
        for row in self.rows[: len(Component)]:
            value = str(_NOT_MEASURED) if row.percent is None else percent(row.percent, 3)
            yield Figure(row.component.label, value, _("This month so far"))

    def sections(self) -> Iterator[Part]:
        windows = Maintenance.visible_to(self.actor)
        coming = windows.filter(start__gt=timezone.now(), cancelled_at=None).order_by("start")
        if items := [self._item(window) for window in coming]:
            yield Section(_("Maintenance to come"), Items(items))
        for component in Component:
            measured = [row for row in self.rows if row.component == component and row.percent is not None]
            if categories := [
                Category(formats.month(row.month), [row.maintenance_minutes, row.down_minutes], percent(row.percent, 3))
                for row in reversed(measured[:_CHARTED_MONTHS])
            ]:
                title = _("%s: minutes out of service") % component.label
                yield BarChart(title, [_("Planned maintenance"), _("Outages")], categories, written=formats.number)
        intro = _(
            "The hub measures itself: each minute it notes that a worker and the database answer. That does not show "
            "whether the portal could be reached from outside."
        )
        yield self.listing(_MonthTable, self.rows, title=_("Month by month"), name="months", intro=intro, per_page=24)
        yield self.listing(_OutageTable, outages_in(self.rows), title=_("Outages"), name="outages", per_page=10)
        yield self.listing(_MaintenanceTable, windows, title=_("Planned maintenance"), name="maintenance", per_page=10)

    def _item(self, window: Maintenance) -> Item:
        url = reverse("cancel-maintenance", args=[window.pk])
        cancel = Link(_("Cancel the maintenance"), url) if may_open(self.actor, url) else ""
        return Item(str(window), text=window.description, aside=cancel)


class _MaintenanceForm(forms.Form):
    component = forms.ChoiceField(label=_("Component"), choices=Component.choices)
    start = MomentField(label=_("Start"), help_text=_("In Brussels time."))
    end = MomentField(label=_("End"))
    description = forms.CharField(label=_("Description"), max_length=MAX_DESCRIPTION_LENGTH)


class Announce(FormPage[Maintenance]):
    roles = [Role.OPERATOR]
    parent = "uptime"
    title = _("Announce maintenance")
    intro = _("Every party is told. Once it has started, it cannot be changed or cancelled.")
    form_class = _MaintenanceForm
    submit_label = _("Announce")

    def perform(self, values: dict[str, Any]) -> Done:
        announce_maintenance(actor=self.actor, now=timezone.now(), **values)
        return Done(_("The maintenance is announced."))


class Cancel(FormPage[Maintenance]):
    model = Maintenance
    roles = [Role.OPERATOR]
    parent = "uptime"
    title = submit_label = _("Cancel the maintenance")
    danger = True

    def get_intro(self) -> str:
        return _("%s. Every party is told.") % self.object

    def perform(self, values: dict[str, Any]) -> Done:
        cancel_maintenance(actor=self.actor, window=self.object, now=timezone.now())
        return Done(_("The maintenance is cancelled."))
