"""The error list, trying out a message, and fallback files."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import HttpResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.forms import MomentField
from foundation.pages.parts import Action, Fact, Link, Notice, Part, Section, Tone
from foundation.pages.sums import Heading, Sums, in_kw
from foundation.power import to_kw
from metering.gateways.models import Endpoint
from metering.gateways.queries import GATEWAY_ROLES, WATCHERS
from metering.realtime import fallbacks, tables
from metering.realtime.checking import check_message
from metering.realtime.errors import LISTED_PER_DAY
from metering.realtime.messages import MOST_BYTES, TYPES
from metering.realtime.models import Fallback, GatewayError
from registry.portal.views import DetailPage, Done, FormPage, ListPage
from registry.terms import Role

PRODUCT_CHOICES = [(str(product), str(product)) for product in TYPES]


class ErrorList(ListPage[GatewayError]):
    model = GatewayError
    roles = WATCHERS
    parent = "gateways"
    title = _("Errors")
    table = tables.ErrorTable

    def get_intro(self) -> str:
        words = _("Messages that did not pass. Past %s a day, a gateway's errors are only counted.")
        return words % formats.number(LISTED_PER_DAY)


class ErrorPage(DetailPage[GatewayError]):
    model = GatewayError
    roles = WATCHERS
    parent = "gateway-errors"

    def facts(self) -> Iterator[Fact]:
        error = self.object
        yield Fact(_("Gateway"), Link(error.gateway, reverse("gateway", args=[error.gateway_id])))
        yield Fact(_("Received"), formats.instant(error.received_at))
        yield Fact(_("Where"), error.detail or formats.MISSING)

    def sections(self) -> Iterator[Part]:
        yield Section(_("The start of the message"), format_html('<p class="secret">{}</p>', self.object.message))


class _MessageForm(forms.Form):
    message = forms.CharField(label=_("Message"), max_length=2 * MOST_BYTES, widget=forms.Textarea)
    key = forms.CharField(
        label=_("Key"), max_length=100, required=False, help_text=_("In base64, if the body is encrypted.")
    )


class CheckMessage(FormPage[GatewayError]):
    roles = GATEWAY_ROLES
    writes, only_asks = False, True
    parent = "gateways"
    title = _("Check a message")
    intro = _("This applies every check that needs no register. Nothing is stored.")
    form_class = _MessageForm
    submit_label = _("Check")
    samples: list[dict[str, Any]]

    def perform(self, values: dict[str, Any]) -> Done:
        self.samples = check_message(values["message"].encode(errors="replace"), values["key"])
        return Done(_("The message passes"))

    def finish(self, done: Done) -> HttpResponse:
        found: list[Part] = [Notice(done.message, tone=Tone.GOOD)]
        if self.samples:
            headings = [Heading(_("Delivery point")), Heading(_("Time")), Heading(_("Delivering"))]
            headings += in_kw(_("Measured"), _("Baseline"), _("Stated amount"))
            found.append(Sums(_("Samples"), headings, list(map(_sample_row, self.samples)), name="samples"))
        return self._show_form(self._form(self.request.POST), *found)


def _sample_row(sample: dict[str, Any]) -> list[Any]:
    powers = (formats.number(to_kw(sample[name]), 3) for name in ("measured", "baseline", "amount"))
    return [
        formats.code(sample["ean"]),
        formats.instant(sample["time"]),
        _("Yes") if sample["delivering"] else _("No"),
        *powers,
    ]


class FallbackList(ListPage[Fallback]):
    model = Fallback
    roles = WATCHERS
    parent = "endpoints"
    title = _("Fallback files")
    intro = _("The FRP may ask for the samples of a gap up to 90 days back. The FSP has five working days.")
    table = tables.FallbackTable

    def rows(self) -> QuerySet[Fallback]:
        return tables.with_standing(super().rows(), timezone.localdate())

    def actions(self) -> Iterator[Action]:
        if self.actor.role is Role.FSP:
            yield Action(
                _("Upload"), reverse("new-upload", args=["fallback-samples"]), icon="arrow-up-tray", primary=True
            )


class _FallbackForm(forms.Form):
    product = forms.ChoiceField(label=_("Product"), choices=PRODUCT_CHOICES)
    start = MomentField(label=_("Start"))
    end = MomentField(label=_("End"))


class AskFallback(FormPage[Endpoint]):
    model = Endpoint
    roles = fallbacks.ASKERS
    parent = "endpoint"
    title = _("Ask for a fallback file")
    intro = FallbackList.intro
    form_class = _FallbackForm
    submit_label = _("Send")

    def form_options(self) -> dict[str, Any]:
        return {"initial": {name: self.request.GET.get(name) for name in _FallbackForm.base_fields}}

    def perform(self, values: dict[str, Any]) -> Done:
        asked = fallbacks.ask_fallback(actor=self.actor, endpoint=self.object, now=timezone.now(), **values)
        return Done(_("The FSP is told. The file is due on %s.") % formats.day(asked.due_on))
