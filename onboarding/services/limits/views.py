from collections.abc import Iterator
from datetime import datetime
from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from foundation.calendar import quarter_of
from foundation.pages import formats
from foundation.pages.forms import KwField
from foundation.pages.parts import Badge, Fact, Item, Items, Link, Notice, Part, Section, Tone
from onboarding.services.limits.limiting import lift_limit, limit_point, powers_in_words
from onboarding.services.limits.models import Limit
from onboarding.services.lives import operates
from onboarding.services.pages import GridOperatorForm, QuarterField, reason_field
from registry.access import Actor
from registry.models import DeliveryPoint
from registry.portal.views import Done, FormPage
from registry.terms import GRID_ROLES

_NEWEST = 20


class LimitForm(forms.Form):
    start = QuarterField(
        label=_("Start time"), required=False, help_text=_("Brussels time. Empty for the next quarter.")
    )
    end = QuarterField(label=_("End time"))
    up_w = KwField(label=_("At most up"), required=False, initial=0)
    down_w = KwField(
        label=_("At most down"),
        required=False,
        initial=0,
        help_text=_("Zero in both excludes the point. An empty direction is not limited."),
    )
    this_product = forms.BooleanField(label=_("Only for this service's product"), required=False)
    reason = reason_field()


class LimitService(GridOperatorForm):
    title = _("Limit or exclude the point")
    intro = _("For a time that has not begun. The FSP and the FRP are told, with your reason.")
    form_class = LimitForm
    submit_label = _("Set the limit")

    def perform(self, values: dict[str, Any]) -> Done:
        product = self.object.product if values.pop("this_product") else ""
        point = self.object.delivery_point
        limit_point(actor=self.actor, delivery_point=point, product=product, now=timezone.now(), **values)
        return Done(_("The limit is set."))


class LiftLimit(FormPage[Limit]):
    model = Limit
    roles = GRID_ROLES
    title = _("Lift the limit")
    intro = _("From the next quarter-hour. The FSP and the FRP are told.")
    submit_label = _("Lift")

    def check(self) -> None:
        if not operates(self.actor, self.object.delivery_point.head_point):
            raise PermissionDenied

    def parent_url(self) -> str:
        return reverse("delivery-point", args=[self.object.delivery_point.ean])

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("Limit"), powers_in_words(self.object))
        yield Fact(_("Time"), formats.between(self.object.start, self.object.end))
        yield Fact(_("Reason"), self.object.reason)

    def perform(self, values: dict[str, Any]) -> Done:
        lift_limit(actor=self.actor, limit=self.object, now=timezone.now())
        return Done(_("The limit is lifted."))


def _standing(limit: Limit, now: datetime) -> Badge:
    if quarter_of(now) in limit.quarters:
        return Badge(_("In force"), Tone.BAD)
    if limit.lifted_from:
        return Badge(_("Lifted"))
    return Badge(_("Coming"), Tone.WARNING) if quarter_of(now) < limit.quarters.start else Badge(_("Over"))


def limit_parts(actor: Actor, point: DeliveryPoint, limits: QuerySet[Limit], now: datetime) -> Iterator[Part]:
    """Give it limits of this point that the actor sees."""
    may_lift = actor.may_write and operates(actor, point.head_point)
    items = []
    for limit in limits.order_by("-end", "-pk")[:_NEWEST]:
        text = limit.reason
        if limit.lifted_from:
            text += " " + _("It is lifted from %s.") % formats.moment(limit.lifted_from)
        aside: Any = _standing(limit, now)
        if may_lift and limit.can_be_lifted(now):
            aside = format_html("{} {}", Link(_("Lift"), reverse("lift-limit", args=[limit.pk])), aside)
        if quarter_of(now) in limit.quarters:
            yield Notice(_("The grid operator limits this point now"), powers_in_words(limit), Tone.BAD)
        items.append(Item(f"{powers_in_words(limit)}, {formats.between(limit.start, limit.end)}", "", text, aside))
    if items:
        yield Section(_("Limits by the grid operator"), Items(items))
