from collections.abc import Iterator
from datetime import date
from typing import Any

from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Badge, Fact, Item, Items, Link, Notice, Part, Section, Tone
from onboarding.services.baselines import refusing
from onboarding.services.baselines.models import BaselineRefusal
from onboarding.services.pages import ServiceForm, reason_field
from registry.access import Actor
from registry.models import Service
from registry.portal.guards import may_open
from registry.portal.views import Done, FormPage
from registry.terms import Role


class ReasonForm(forms.Form):
    reason = reason_field()


class RefuseBaseline(ServiceForm):
    roles = [Role.FRP]
    title = _("Refuse the baseline method")
    intro = _("The FSP must then change the method or end the service. It and the regulators are told your reason.")
    form_class = ReasonForm
    submit_label = _("Refuse")
    danger = True

    def facts(self) -> Iterator[Fact]:
        yield from super().facts()
        yield Fact(_("Baseline"), self.object.get_baseline_display())

    def perform(self, values: dict[str, Any]) -> Done:
        refusing.refuse_baseline(actor=self.actor, service=self.object, today=timezone.localdate(), **values)
        return Done(_("The FSP and the regulators are told."))


class WithdrawRefusal(FormPage[BaselineRefusal]):
    model = BaselineRefusal
    roles = [Role.FRP]
    title = _("Allow the baseline method again")
    submit_label = _("Withdraw the refusal")

    def parent_url(self) -> str:
        return refusing.page_of(self.object)

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("Baseline"), self.object.get_baseline_display())
        yield Fact(_("Reason"), self.object.reason)

    def perform(self, values: dict[str, Any]) -> Done:
        refusing.withdraw_refusal(actor=self.actor, refusal=self.object, today=timezone.localdate())
        return Done(_("The FSP and the regulators are told."))


def refusal_parts(actor: Actor, service: Service, today: date) -> Iterator[Part]:
    life = {"delivery_point": service.delivery_point_id, "product": service.product, "fsp": service.fsp_id}
    items = []
    for refusal in BaselineRefusal.visible_to(actor).filter(**life).order_by("-pk"):
        url = reverse("withdraw-baseline-refusal", args=[refusal.pk])
        aside: Part = Link(_("Allow it again"), url) if may_open(actor, url) else Badge(_("Refused"), Tone.BAD)
        title = f"{refusal.get_baseline_display()}, {formats.day(refusal.refused_on)}"
        items.append(Item(title, "", refusal.reason, Badge(_("Withdrawn")) if refusal.withdrawn_on else aside))
    if items and actor.role is Role.FSP and refusing.unheeded(actor, today).filter(**life).exists():
        yield Notice(_("The FRP has refused the baseline method"), refusing.what_next(), Tone.WARNING)
    if items:
        yield Section(_("Baseline methods that the FRP refused"), Items(items))
