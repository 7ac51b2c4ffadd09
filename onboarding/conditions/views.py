from collections.abc import Collection, Iterable, Iterator
from typing import Any, ClassVar

import django_filters
from django import forms
from django.forms import model_to_dict
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Event, Fact, Tone
from onboarding.conditions import lists
from onboarding.conditions.models import LIST_READERS, Listed, ListName, SdrSwitch
from registry.audit.timeline import timeline
from registry.portal.views import Done, FormPage, ListPage
from registry.terms import Role


class ListedFilters(django_filters.FilterSet):
    list = django_filters.ChoiceFilter(label=_("List"), choices=ListName.choices)


class ListedTable(Table):
    list = columns.Column(_("List"))
    code = columns.CodeColumn(_("Code"), search=True)
    name = columns.Column(_("Name"), search=True)
    allowed = columns.YesNoColumn(_("Allowed"))

    filterset_class = ListedFilters
    search_hint = _("Code or name")
    empty = Empty(_("Both lists are empty"), _("No CRM or aFRR service can start until the hub operator fills them."))

    class Meta:
        order_by = ("list", "code")


class EditableTable(ListedTable):
    name = columns.Column(_("Name"), search=True, linkify=("change-listed", [A("pk")]))


class Lists(ListPage[Listed]):
    model = Listed
    roles: ClassVar[Collection[Role]] = LIST_READERS
    table = ListedTable
    title = _("Technologies and devices")
    intro = _("A request for CRM names one of these technologies by its code, and one for aFRR one of these devices.")

    def facts(self) -> Iterator[Fact]:
        is_on = SdrSwitch.current().is_on
        yield Fact(_("SDR"), Badge(_("Open to new services"), Tone.GOOD) if is_on else Badge(_("Switched off")))


class OperatorLists(Lists):
    roles = (Role.OPERATOR,)
    table = EditableTable

    def actions(self) -> Iterator[Action]:
        yield Action(_("Switch SDR on or off"), reverse("switch-sdr"))
        yield Action(_("Add to a list"), reverse("add-listed"), icon="plus", primary=True)

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, SdrSwitch.current())


class ListedForm(forms.Form):
    list = forms.ChoiceField(label=_("List"), choices=ListName.choices)
    code = forms.CharField(label=_("Code"), max_length=50, help_text=_("What FSPs write in their requests."))
    name = forms.CharField(label=_("Name"), max_length=200)
    allowed = forms.BooleanField(label=_("Allowed for new services"), required=False, initial=True)

    def __init__(self, *sent: Any, **options: Any) -> None:
        super().__init__(*sent, **options)
        self.fields["list"].disabled = self.fields["code"].disabled = bool(self.initial)


class _OperatorForm(FormPage[Listed]):
    roles = [Role.OPERATOR]
    parent = "operator-lists"


class AddListed(_OperatorForm):
    title = _("Add to a list")
    form_class = ListedForm

    def perform(self, values: dict[str, Any]) -> Done:
        lists.put_on_list(actor=self.actor, **values)
        return Done(_("The list is saved."))


class ChangeListed(AddListed):
    model = Listed
    title = _("Change an entry")

    def form_options(self) -> dict[str, Any]:
        return {"initial": model_to_dict(self.object)}


class SdrForm(forms.Form):
    is_on = forms.BooleanField(label=_("SDR is open to new services"), required=False)


class SwitchSdr(_OperatorForm):
    title = _("Switch SDR on or off")
    intro = _("Services that run already, and past periods, stay as they are.")
    form_class = SdrForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"is_on": SdrSwitch.current().is_on}}

    def perform(self, values: dict[str, Any]) -> Done:
        lists.switch_sdr(actor=self.actor, **values)
        return Done(_("The setting is saved."))
