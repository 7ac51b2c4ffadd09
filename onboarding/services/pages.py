"""What the forms about one service share."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.forms import MomentField
from foundation.pages.parts import Fact, Text
from onboarding.services.lives import operates
from registry.models import Service
from registry.portal.columns import party_link
from registry.portal.views import FormPage
from registry.terms import GRID_ROLES

LONGEST_REASON = 2000


def reason_field(label: Text = "", **options: Any) -> forms.CharField:
    return forms.CharField(
        label=label or _("Reason"), max_length=LONGEST_REASON, widget=forms.Textarea({"rows": 3}), **options
    )


class QuarterField(MomentField):
    """The browser's picker, in steps of a quarter-hour."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.widget.attrs["step"] = 900


class ServiceForm(FormPage[Service]):
    model = Service
    parent = "service"

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("Delivery point"), formats.code(self.object.delivery_point.ean))
        yield Fact(_("Product"), self.object.get_product_display())
        yield Fact(_("FSP"), party_link(self.object.fsp))


class GridOperatorForm(ServiceForm):
    roles = GRID_ROLES

    def check(self) -> None:
        if not operates(self.actor, self.object.delivery_point.head_point):
            raise PermissionDenied
