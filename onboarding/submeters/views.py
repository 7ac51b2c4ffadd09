from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.forms import DayField, EanField, KwField
from foundation.pages.parts import Action, Fact, Notice, Tone
from onboarding.ccc.pages import AskPage, EditPage, PointForm, StaffPage, text_field
from onboarding.requests.models import Request, RequestKind
from onboarding.submeters import operations, ranges
from onboarding.submeters.models import EanRange, SubmeterRequest
from registry import labels
from registry.portal.views import Done, FormPage
from registry.terms import GRID_ROLES

_SUBMETER = [RequestKind.SUBMETER]
_NEEDED = _("Needed before the request is sent.")


class _SubmeterForm(forms.Form):
    measures = forms.CharField(label=_("What it measures"), max_length=300, required=False, help_text=_NEEDED)
    product = forms.ChoiceField(
        label=_("Product"), choices=[("", _("Not known yet")), *labels.PRODUCTS.items()], required=False
    )
    power_w = KwField(label=_("Flexible power behind it"), required=False, help_text=_NEEDED)
    virtual = forms.BooleanField(
        label=_("A virtual submeter"),
        required=False,
        help_text=_("The head meter less all submeters. Only for mFRR above 100 kW."),
    )


class _NewSubmeterForm(PointForm, _SubmeterForm):
    pass


class NewSubmeter(AskPage):
    title = _("Ask for a submeter")
    intro = _("The grid operator makes an offer, installs the meter and gives it an EAN.")
    form_class = _NewSubmeterForm

    def perform(self, values: dict[str, Any]) -> Done:
        ean, now = values.pop("ean"), timezone.now()
        return self.asked(operations.ask_submeter(actor=self.actor, ean=ean, values=values, send=self.send, now=now))


class EditSubmeter(EditPage):
    kinds = _SUBMETER
    form_class = _SubmeterForm

    def form_options(self) -> dict[str, Any]:
        asked = SubmeterRequest.objects.values("measures", "power_w", "virtual").get(request=self.object)
        return {"initial": {**asked, "product": self.object.product}}

    def perform(self, values: dict[str, Any]) -> Done:
        operations.edit_submeter(actor=self.actor, request=self.object, values=values, now=timezone.now())
        return Done(_("The request is saved."))


class _OfferForm(forms.Form):
    offer = text_field(_("Offer"), _("Its reference, price and terms, and how to accept it."), required=True)


class OfferSubmeter(StaffPage):
    kinds = _SUBMETER
    title = submit_label = _("Make an offer")
    form_class = _OfferForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"offer": SubmeterRequest.objects.get(request=self.object).offer}}

    def perform(self, values: dict[str, Any]) -> Done:
        operations.offer_submeter(actor=self.actor, request=self.object, now=timezone.now(), **values)
        return Done(_("The offer is on record."))


class _InstallForm(forms.Form):
    ean = EanField(label=_("EAN"), required=False, help_text=_("The next free one of your range is filled in."))
    installed_on = DayField(label=_("Installed on"))
    mid_meter = forms.BooleanField(
        label=_("The meter is MID-compliant"),
        required=False,
        help_text=_("Transfer of energy needs that. For a virtual one: every meter that it is worked out from."),
    )


class InstallSubmeter(StaffPage):
    kinds = _SUBMETER
    title = submit_label = _("Record the meter")
    form_class = _InstallForm

    @cached_property
    def prefix(self) -> str:
        return ranges.prefix_of(self.actor.party)

    def actions(self) -> Iterator[Action]:
        label = _("Change your range of EANs") if self.prefix else _("State your range of EANs")
        yield Action(label, f"{reverse('ean-range')}?request={self.object.pk}", primary=not self.prefix)

    def next_step(self) -> Notice | None:
        if self.prefix:
            return None
        return Notice(_("State your range of EANs first."), _("You do that once, for all submeters."), Tone.WARNING)

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"ean": self.prefix and ranges.next_free(self.prefix), "installed_on": timezone.localdate()}}

    def perform(self, values: dict[str, Any]) -> Done:
        operations.install_submeter(actor=self.actor, request=self.object, now=timezone.now(), **values)
        return Done(_("The submeter has EAN %s.") % self.object.ean)


class _RangeForm(forms.Form):
    prefix = forms.CharField(  # type: ignore[assignment]  # Django takes a field out of the class
        label=_("First digits"),
        max_length=40,
        widget=forms.TextInput(attrs={"class": "code"}),
        help_text=_("7 to 16 digits: your GS1 company prefix, and any that you set aside for submeters."),
    )


class StateRange(FormPage[EanRange]):
    roles = GRID_ROLES
    title = _("Your range of EANs")
    intro = _("Each new submeter gets an EAN that begins with these digits.")
    form_class = _RangeForm

    def parent_url(self) -> str:
        """Back to the submeter that needed it."""
        number = self.request.GET.get("request", "")
        own = Request.visible_to(self.actor).filter(kind=RequestKind.SUBMETER, decider=self.actor.party)
        if number.isascii() and number.isdigit() and len(number) < 18 and own.filter(pk=number).exists():
            return reverse("install-submeter", args=[number])
        return reverse("requests")

    def facts(self) -> Iterator[Fact]:
        if prefix := ranges.prefix_of(self.actor.party):
            yield Fact(_("Next free EAN"), formats.code(ranges.next_free(prefix)))

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"prefix": ranges.prefix_of(self.actor.party)}}

    def perform(self, values: dict[str, Any]) -> Done:
        ranges.state_range(actor=self.actor, **values)
        return Done(_("Your range is saved."))
