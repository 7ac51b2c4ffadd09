from collections.abc import Iterator
from typing import Any

import django_filters
from django import forms
from django.db.models import QuerySet, Subquery
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext
from django_tables2 import A

from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Empty
from foundation.periods import period
from onboarding.deadlines import ANSWER_WORKING_DAYS
from onboarding.requests.showing import request_url
from onboarding.services.lives import counts_by, periods_of_outer
from onboarding.services.pages import GridOperatorForm, reason_field
from onboarding.services.removal import removing, suspecting
from onboarding.services.removal.lapses import WATCHED, lapsed, open_lapses
from onboarding.services.removal.models import ON_PAPER, Ground, Lapse
from registry.models import Party, Service
from registry.points.columns import OVERSEERS, READERS
from registry.points.filters import choice
from registry.portal.columns import PartyColumn
from registry.portal.filters import PartyFilter
from registry.portal.views import Done, FormPage, ListPage
from registry.terms import GRID_ROLES, Role

_AT_ONCE = _(
    "It may not be activated from the next quarter-hour, and today is its last day, so that an activation earlier today"
    " is still settled. The FSP is told, with your reason."
)


def _removed(count: int, url: str) -> Done:
    text = ngettext("%(count)s service is removed.", "%(count)s services are removed.", count)
    return Done(text % {"count": formats.number(count)}, url)


class RemovalForm(forms.Form):
    ground = forms.ChoiceField(
        label=_("Ground"), widget=forms.RadioSelect, help_text=_("For anything else, raise a suspicion.")
    )
    reason = reason_field()
    whole_head_point = forms.BooleanField(label=_("Also the other services behind this head point"), required=False)

    def __init__(self, *args: Any, grounds: list[Ground], **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["ground"].choices = [(ground.value, ground.label) for ground in grounds]  # type: ignore[attr-defined]


class RemoveService(GridOperatorForm):
    title = _("Remove the service at once")
    intro = _AT_ONCE
    form_class = RemovalForm
    submit_label = _("Remove")
    danger = True

    def form_options(self) -> dict[str, Any]:
        service, today = Service.objects.filter(pk=self.object.pk), timezone.localdate()
        shown = [ground for ground in WATCHED if service.filter(lapsed(ground, today)).exists()]
        grounds = [ground for ground in Ground if ground in shown or ground not in ON_PAPER]
        return {"grounds": grounds, "initial": {"ground": shown[0]} if shown else {}}

    def perform(self, values: dict[str, Any]) -> Done:
        count = removing.remove_service(actor=self.actor, service=self.object, now=timezone.now(), **values)
        # A period that had not begun is gone, and its page with it.
        return _removed(count, f"{reverse('pool-changes')}?q={self.object.delivery_point.ean}")


class SuspicionForm(forms.Form):
    text = reason_field(_("What you suspect, and why"))


class SuspectService(GridOperatorForm):
    title = _("Raise a suspicion")
    form_class = SuspicionForm
    submit_label = _("Send to the FSP")

    def get_intro(self) -> str:
        return _("The FSP has %d working days to answer. With no answer, the service ends.") % ANSWER_WORKING_DAYS

    def perform(self, values: dict[str, Any]) -> Done:
        request = suspecting.raise_suspicion(actor=self.actor, service=self.object, now=timezone.now(), **values)
        return Done(_("The FSP is asked to answer."), request_url(request))


class LapseFilters(django_filters.FilterSet):
    ground = choice(_("Ground"), {ground.value: ground.label for ground in WATCHED})
    fsp = PartyFilter(_("FSP"), Role.FSP)


class LapseTable(Table):
    delivery_point = columns.EanColumn(
        _("Delivery point"), accessor="delivery_point__ean", search=True, linkify=("service", [A("service_id")])
    )
    product = columns.Column(_("Product"))
    fsp = PartyColumn(_("FSP"), roles=OVERSEERS)
    ground = columns.Column(_("Ground"))
    found_on = columns.DayColumn(_("Found"))

    filterset_class = LapseFilters
    search_hint = _("EAN")
    empty = Empty(_("Every service has its ground"), _("Mandates and contracts are checked each day."), "check")

    class Meta:
        order_by = ("found_on", "delivery_point")


class LapseList(ListPage[Lapse]):
    model = Lapse
    roles = READERS
    parent = "services"
    table = LapseTable
    title = _("Services that have lost their ground")
    intro = _("A mandate or contract has ended. A line goes when the service is removed, or the day after a renewal.")

    def rows(self) -> QuerySet[Lapse]:
        today = timezone.localdate()
        first = periods_of_outer().filter(period__overlap=period(today)).order_by("period")
        return open_lapses(self.actor, today).annotate(service_id=Subquery(first.values("pk")[:1]))

    def actions(self) -> Iterator[Action]:
        if self.rows().filter(delivery_point__head_point__dso=self.actor.party).exists():
            yield Action(_("Remove several"), reverse("remove-lapsed"), danger=True)


class LapsedForm(forms.Form):
    ground = forms.ChoiceField(label=_("Which services"), widget=forms.RadioSelect)
    reason = reason_field()

    def __init__(self, *args: Any, batches: list[tuple[str, str]], **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["ground"].choices = batches  # type: ignore[attr-defined]


class RemoveLapsed(FormPage[Any]):
    roles = GRID_ROLES
    parent = "lapses"
    title = _("Remove services that have lost their ground")
    intro = _(
        "Each is barred from the next quarter-hour, and today is its last day. The FSP is told, with your reason."
    )
    form_class = LapsedForm
    submit_label = _("Remove")
    danger = True

    def form_options(self) -> dict[str, Any]:
        own = open_lapses(self.actor, timezone.localdate()).filter(delivery_point__head_point__dso=self.actor.party)
        batches = []
        for fsp, name, ground, count in counts_by(own, "fsp", "fsp__name", "ground"):
            label = ngettext("%(count)s service of %(fsp)s. %(why)s", "%(count)s services of %(fsp)s. %(why)s", count)
            named = {"count": formats.number(count), "fsp": name, "why": Ground(ground).label}
            batches.append((f"{fsp} {ground}", label % named))
        return {"batches": batches}

    def perform(self, values: dict[str, Any]) -> Done:
        fsp, ground = values["ground"].split()
        count = removing.remove_lapsed(
            actor=self.actor, fsp=Party.objects.get(pk=fsp), ground=ground, reason=values["reason"], now=timezone.now()
        )
        return _removed(count, reverse("lapses"))
