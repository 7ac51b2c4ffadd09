"""The four-second data of a point or a group: live, or of any period."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.documents.lines import LineChart
from foundation.pages import formats
from foundation.pages.forms import MomentField
from foundation.pages.parts import Action, Badge, Empty, Figure, Part, Section, Snippet, Tone
from foundation.problems import Refused
from foundation.steps import moment_of
from metering.gateways.models import Endpoint
from metering.gateways.queries import ENDPOINT_ROLES
from metering.realtime import streams
from metering.realtime.streams import Members, Stream
from metering.realtime.tables import StreamTable
from metering.realtime.windows import products_of, steps_asked
from registry.models import Group
from registry.portal.guards import M, RowView
from registry.portal.views import Page


class _WindowForm(forms.Form):
    start = MomentField(label=_("Start"), required=False)
    end = MomentField(label=_("End"), required=False)


class _StreamPage(Page, RowView[M]):
    roles = ENDPOINT_ROLES
    title = _("Four-second data")

    @cached_property
    def products(self) -> list[str]:
        raise NotImplementedError

    def members(self, product: str) -> Members:
        raise NotImplementedError

    @cached_property
    def form(self) -> forms.Form:
        form = _WindowForm(self.request.GET)
        if len(self.products) > 1:
            choices = [(product, product) for product in self.products]
            form.fields["product"] = forms.ChoiceField(label=_("Product"), choices=choices, required=False)
        return form

    @property
    def product(self) -> str:
        asked = self.request.GET.get("product", "")
        return asked if asked in self.products else self.products[0]

    @property
    def is_live(self) -> bool:
        return not (self.request.GET.get("start") or self.request.GET.get("end"))

    @cached_property
    def stream(self) -> Stream | None:
        if not self.form.is_valid():
            return None
        try:
            steps = steps_asked(self.form.cleaned_data["start"], self.form.cleaned_data["end"], timezone.now())
            return streams.read_stream(self.product, self.members(self.product), steps)
        except Refused as refusal:
            self.form.add_error(refusal.field or "end", refusal.message)
            return None

    def state(self) -> Badge | None:
        return Badge(_("Live"), Tone.GOOD) if self.is_live else None

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if self.request.htmx:
            return HttpResponse(str(Snippet("metering/stream.html", self._picture())))
        return super().get(request, *args, **kwargs)

    def sections(self) -> Iterator[Part]:
        picture = self._picture()
        yield Snippet("metering/stream_frame.html", picture | {"form": self.form, "live": self.is_live})
        if self.stream and self.stream.reporting.any() and not self.is_live:
            yield self.listing(StreamTable, self.stream.rows(), title=_("Per step"), name="steps", per_page=15)

    def _picture(self) -> dict[str, Any]:
        if not (stream := self.stream):
            return {}
        steps = range(int(stream.step[0]), int(stream.step[-1]) + 1)
        when = f"{self.product}, {formats.between(moment_of(steps.start), moment_of(steps.stop))}"
        if not stream.reporting.any():
            why = _("No sample has come for this period.")
            if not stream.points.any():
                why = _("There is no service in this period whose data you may see.")
            return {"parts": [Section(when, Empty(_("No four-second data"), why, "signal"))]}
        lines = [(_("Measured"), stream.watts("measured")), (_("Baseline"), stream.watts("baseline"))]
        moved = [(_("Baseline less measured"), stream.watts("response")), (_("Stated amount"), stream.watts("amount"))]
        charts = [LineChart(_("Power"), steps, lines, intro=when), LineChart(_("Delivery"), steps, moved, height=200)]
        return {"figures": list(_figures(stream)), "parts": charts}


def _figures(stream: Stream) -> Iterator[Figure]:
    last = stream[stream.reporting > 0][-1:]
    yield Figure(_("Last sample"), formats.kw(int(last.measured[0])), formats.instant(moment_of(int(last.step[0]))))
    counts = {"some": formats.number(int(last.reporting[0])), "all": formats.number(int(last.points[0]))}
    yield Figure(_("Points with a sample"), _("%(some)s of %(all)s") % counts)
    yield Figure(
        _("Samples missing"), formats.number(int((stream.points - stream.reporting).sum())), _("In this period")
    )


class OfAnEndpoint(_StreamPage[Endpoint]):
    model = Endpoint
    parent = "endpoint"

    def get_intro(self) -> str:
        return (
            _("Delivery point %s. Offtake is positive. Each baseline stands at the time that it is for.")
            % self.object.ean
        )

    def actions(self) -> Iterator[Action]:
        asked = {name: self.request.GET.get(name, "") for name in ("start", "end")} | {"product": self.product}
        yield Action(_("Ask for a fallback file"), reverse("ask-fallback", kwargs=self.kwargs, query=asked))

    @cached_property
    def products(self) -> list[str]:
        return products_of(self.object)

    def members(self, product: str) -> Members:
        return streams.of_endpoint(self.actor, self.object, product, timezone.localdate())


class OfAGroup(_StreamPage[Group]):
    model = Group
    parent = "group"
    intro = _("The sum of the members that you may see. Offtake is positive.")

    @cached_property
    def products(self) -> list[str]:
        return [self.object.product]

    def members(self, product: str) -> Members:
        return streams.of_group(self.actor, self.object, timezone.localdate())
