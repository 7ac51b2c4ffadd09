"""The forms that record and change an activation."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.calendar import quarter_of, start_of
from foundation.pages import formats
from foundation.pages.forms import KwField, MomentField
from foundation.pages.parts import Fact, Text
from onboarding.services.pages import QuarterField, reason_field
from registry.models import Party, Service
from registry.portal.views import Done, FormPage
from registry.terms import Role
from settlement.activations import changing
from settlement.activations.models import KINDS, Activation
from settlement.activations.recording import RECORDERS, is_in_charge, record_activation
from settlement.calculation.kinds import Kind
from settlement.notices.models import TELL_BEFORE

_MOST_CHARACTERS = 60_000
_ONE_OR_MORE = _("Up is positive and down is negative. One value, or one per quarter with ; between them.")


class PowersField(KwField):
    """One power, or one for each quarter. Its values are lists of watts."""

    def __init__(self, **options: Any) -> None:
        super().__init__(signed=True, **options)

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"autocomplete": "off"}

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, list):
            return value
        one = super().prepare_value
        return "; ".join(one(watts) for watts in (value[:1] if len(set(value)) == 1 else value))

    def to_python(self, value: Any) -> Any:
        text, one = str(value or "").strip().removesuffix(";"), super().to_python
        if len(text) > _MOST_CHARACTERS:
            raise forms.ValidationError(_("This is too long. Upload a file instead."))
        watts = [one(part) for part in text.split(";")] if text else []
        if None in watts:
            raise forms.ValidationError(_("A quarter has no value. Write 0 where there is none."))
        return watts


class _TermsForm(forms.Form):
    kind = forms.ChoiceField(label=_("Kind"))
    start = QuarterField(label=_("Start time"), help_text=_("Brussels time."))
    end = QuarterField(label=_("End time"))
    ordered_w = PowersField(label=_("Ordered"), help_text=_ONE_OR_MORE)
    requested_at = MomentField(label=_("Requested"))
    simulation = forms.BooleanField(label=_("Simulation test"), required=False)

    def __init__(self, *sent: Any, kinds: list[Kind], **options: Any) -> None:
        super().__init__(*sent, **options)
        self.fields["kind"].choices = [(kind, KINDS[kind]) for kind in kinds]  # type: ignore[attr-defined]
        if kinds == [Kind.DAID]:
            for name in ("fsp", "kind", "ordered_w", "simulation"):
                self.fields.pop(name, None)


class RecordForm(_TermsForm):
    fsp = forms.ModelChoiceField(
        Party.objects.filter(Exists(Service.objects.filter(fsp=OuterRef("pk")))).order_by("name"), label=_("FSP")
    )
    requested_at = MomentField(label=_("Requested"), required=False, help_text=_("Leave it empty if that is now."))
    reference = forms.CharField(
        label=_("Your own id for it"), max_length=100, required=False, help_text=_("Leave it empty to have one made.")
    )
    field_order = ["fsp"]


class RecordActivation(FormPage[Activation]):
    roles = RECORDERS
    parent = "activations"
    form_class = RecordForm
    submit_label = _("Record")

    def get_title(self) -> Text:
        return _("Record a DA/ID activation") if self.actor.role is Role.FSP else _("Order an activation")

    def get_intro(self) -> Text:
        if self.actor.role is Role.FSP:
            return _("Next you name the points, in a notice that is due 5 minutes before the start.")
        return _("The FSP is told at once, which must be at least 3 minutes before the start.")

    def form_options(self) -> dict[str, Any]:
        first = quarter_of(timezone.now() + 2 * TELL_BEFORE) + 1
        kinds = [kind for kind in Kind if kind.is_ordered != (self.actor.role is Role.FSP)]
        return {"kinds": kinds, "initial": {"start": start_of(first), "end": start_of(first + 1)}}

    def perform(self, values: dict[str, Any]) -> Done:
        own = {"fsp": self.actor.party, "kind": Kind.DAID}
        activation = record_activation(actor=self.actor, now=timezone.now(), **own | values)
        return Done(_("The activation is recorded."), reverse("activation", args=[activation.pk]))


class _ChangePage(FormPage[Activation]):
    model = Activation
    roles = RECORDERS
    parent = "activation"

    def check(self) -> None:
        if not is_in_charge(self.actor, self.object.kind, self.object.fsp_id):
            raise PermissionDenied

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("Activation"), f"{self.object}, {self.object.get_kind_display()}")
        yield Fact(_("FSP"), self.object.fsp)
        yield Fact(_("Time"), formats.between(self.object.start, self.object.end))

    def arguments(self) -> dict[str, Any]:
        return {"actor": self.actor, "activation": self.object, "now": timezone.now()}


class StopForm(forms.Form):
    end = QuarterField(label=_("New end time"))


class ProlongForm(StopForm):
    ordered_w = PowersField(label=_("Ordered in the added quarters"), required=False, help_text=_ONE_OR_MORE)

    def __init__(self, *sent: Any, ordered: bool, **options: Any) -> None:
        super().__init__(*sent, **options)
        if not ordered:
            del self.fields["ordered_w"]


class ProlongActivation(_ChangePage):
    title = _("Prolong the activation")
    intro = _("The first notice is then due again, 3 minutes after the present end.")
    form_class = ProlongForm
    submit_label = _("Prolong")

    def form_options(self) -> dict[str, Any]:
        initial = {"end": start_of(self.object.quarters.stop + 1), "ordered_w": self.object.ordered_w[-1:]}
        return {"ordered": Kind(self.object.kind).is_ordered, "initial": initial}

    def perform(self, values: dict[str, Any]) -> Done:
        changing.prolong_activation(**self.arguments(), **values)
        return Done(_("The activation is prolonged."))


class StopActivation(_ChangePage):
    title = _("Stop the activation early")
    intro = _("The final notice is then due 3 minutes after the new end.")
    form_class = StopForm
    submit_label = _("Stop early")

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"end": start_of(max(quarter_of(timezone.now()), self.object.quarters.start) + 1)}}

    def perform(self, values: dict[str, Any]) -> Done:
        changing.stop_activation(**self.arguments(), **values)
        return Done(_("The activation stops early."))


class CorrectForm(_TermsForm):
    reason = reason_field()


class CorrectActivation(_ChangePage):
    title = _("Correct the activation")
    intro = _("If its month has been calculated, a new activation replaces it. Published figures never change.")
    form_class = CorrectForm

    def form_options(self) -> dict[str, Any]:
        product = Kind(self.object.kind).product
        initial = {name: getattr(self.object, name) for name in _TermsForm.base_fields}
        return {"kinds": [kind for kind in Kind if kind.product is product], "initial": initial}

    def perform(self, values: dict[str, Any]) -> Done:
        kept: dict[str, Any] = {"kind": self.object.kind, "simulation": self.object.simulation}
        corrected = changing.correct_activation(**self.arguments(), **kept | values)
        return Done(_("The activation is corrected."), reverse("activation", args=[corrected.pk]))


class WithdrawForm(forms.Form):
    reason = reason_field()


class WithdrawActivation(_ChangePage):
    title = _("Withdraw the activation")
    intro = _("For one that was recorded by mistake. New runs leave it out; published figures never change.")
    form_class = WithdrawForm
    submit_label = _("Withdraw")
    danger = True

    def perform(self, values: dict[str, Any]) -> Done:
        changing.withdraw_activation(**self.arguments(), **values)
        return Done(_("The activation is withdrawn."))
