from collections.abc import Iterable, Iterator
from dataclasses import fields
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Action, Badge, Event, Fact, Notice, Part, Tone
from foundation.power import to_kw
from metering.gateways import endpoints, forms, tables
from metering.gateways.endpoints import Device
from metering.gateways.models import LIVE, Approval, Endpoint, Link, Paper
from metering.gateways.queries import ENDPOINT_ROLES, paper_download, with_gateway
from metering.realtime.models import Fallback
from metering.realtime.tables import FallbackTable, with_standing
from registry.accounts.fields import ReasonForm
from registry.audit.timeline import timeline
from registry.portal.columns import party_link
from registry.portal.guards import RowView
from registry.portal.views import ActionView, DetailPage, Done, FormPage, ListPage
from registry.terms import GRID_ROLES, Role


class EndpointList(ListPage[Endpoint]):
    model = Endpoint
    roles = ENDPOINT_ROLES
    table = tables.EndpointTable
    intro = _("An endpoint lets an FSP send a delivery point's four-second data for FCR or aFRR.")

    def rows(self) -> QuerySet[Endpoint]:
        return with_gateway(super().rows())

    def actions(self) -> Iterator[Action]:
        yield Action(_("Fallback files"), reverse("fallbacks"))
        yield Action(_("Register an endpoint"), reverse("new-endpoint"), icon="plus", primary=True)


class NewEndpoint(FormPage[Endpoint]):
    roles = [Role.FSP]
    parent = "endpoints"
    title = _("Register an endpoint")
    intro = _("The grid operator checks the designation. A unified request for FCR or aFRR needs none of this.")
    form_class = forms.EndpointForm
    submit_label = _("Register")

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"ean": self.request.GET.get("ean")}}

    def perform(self, values: dict[str, Any]) -> Done:
        named = {name: values.pop(name) for name in ("ean", "designation")}
        made = endpoints.register_endpoint(
            actor=self.actor, device=Device(**values), today=timezone.localdate(), **named
        )
        return Done(_("The endpoint is registered as %s.") % made, reverse("endpoint", args=[made.pk]))


class EndpointPage(DetailPage[Endpoint]):
    model = Endpoint
    roles = ENDPOINT_ROLES
    parent = "endpoints"
    object: Any

    def rows(self) -> QuerySet[Endpoint]:
        return with_gateway(super().rows()).select_related("fsp", "head_point__dso")

    def get_title(self) -> str:
        return _("Endpoint %s") % self.object

    def state(self) -> Badge:
        return tables.APPROVALS[self.object.state]

    def next_step(self) -> Notice | None:
        endpoint = self.object
        if endpoint.state == Approval.PENDING:
            return Notice(_("%s checks the grid user's designation") % endpoint.head_point.dso, tone=Tone.BUSY)
        if endpoint.state not in LIVE:
            return Notice(_("Reason"), endpoint.reason)
        if not endpoint.gid:
            return Notice(_("It is not linked to a gateway"), _("No data is taken until the FSP links it."))
        return None

    def warnings(self) -> list[Notice]:
        if self.object.state == Approval.APPROVED and not self.object.checked_on:
            return [Notice(_("Its measuring device is not on record"), tone=Tone.WARNING)]
        if endpoints.checks_due(self.rows(), timezone.localdate()).filter(pk=self.object.pk).exists():
            title = _("The accuracy check is due on %s") % formats.day(self.object.check_due_on)
            return [Notice(title, tone=Tone.WARNING)]
        return []

    def actions(self) -> Iterator[Action]:
        endpoint, key = self.object, [self.object.pk]
        on_own_grid = endpoints.runs_its_grid(self.actor, endpoint)
        if Paper.objects.filter(endpoint=endpoint).exists():
            yield Action(_("Designation"), reverse("endpoint-designation", args=key), icon="arrow-down-tray")
        if endpoint.state in (Approval.APPROVED, Approval.ENDED):
            yield Action(_("Four-second data"), reverse("endpoint-samples", args=key), icon="chart-bar")
            yield Action(_("Ask for a fallback file"), reverse("ask-fallback", args=key))
        if endpoint.state == Approval.PENDING and on_own_grid:
            yield Action(_("Refuse"), reverse("refuse-endpoint", args=key), danger=True)
            yield Action(_("Approve"), reverse("approve-endpoint", args=key), primary=True)
        elif endpoint.state in LIVE and (on_own_grid or self.actor.role is Role.FSP):
            yield Action(_("Record the device"), reverse("record-device", args=key))
            yield Action(_("End"), reverse("end-endpoint", args=key), danger=True)
        if endpoint.gid:
            yield Action(_("Unlink"), reverse("unlink-endpoint", args=key))
        if endpoint.state == Approval.APPROVED:
            yield Action(_("Link to a gateway"), reverse("link-endpoint", args=key), primary=not endpoint.gid)

    def facts(self) -> Iterator[Fact]:
        endpoint = self.object
        yield Fact(_("Delivery point"), formats.code(endpoint.ean))
        yield Fact(_("FSP"), party_link(endpoint.fsp))
        yield Fact(_("Grid operator"), party_link(endpoint.head_point.dso))
        yield Fact(_("Gateway"), endpoint.gid or formats.MISSING)
        if endpoint.checked_on:
            yield Fact(_("Power of the measured process"), f"{formats.number(to_kw(endpoint.process_va), 3)} kVA")
            for name in ("meter_class", "current_class", "voltage_class"):
                yield Fact(forms.DeviceForm.base_fields[name].label or "", getattr(endpoint, name) or formats.MISSING)
            yield Fact(_("Accuracy checked"), formats.day(endpoint.checked_on))
            yield Fact(_("Next check"), formats.day(endpoint.check_due_on))

    def sections(self) -> Iterator[Part]:
        if (links := Link.visible_to(self.actor).filter(endpoint=self.object)).exists():
            yield self.listing(tables.LinkTable, links, title=_("Gateways"), name="links", per_page=10)
        if (asked := Fallback.visible_to(self.actor).filter(endpoint=self.object)).exists():
            asked = with_standing(asked, timezone.localdate())
            yield self.listing(FallbackTable, asked, title=_("Fallback files"), name="fallbacks", per_page=10)

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object)


class Designation(RowView[Endpoint]):
    model = Endpoint
    roles = ENDPOINT_ROLES

    def get(self, request: HttpRequest, pk: int) -> HttpResponse:
        return paper_download(self.object)


class _OnAnEndpoint(RowView[Endpoint]):
    model = Endpoint

    def check(self) -> None:
        """The TSO sees every endpoint, but acts only on its own grid."""
        if not endpoints.runs_its_grid(self.actor, self.object) and self.actor.role is not Role.FSP:
            raise PermissionDenied

    @property
    def context(self) -> dict[str, Any]:
        return {"actor": self.actor, "endpoint": self.object}


class ApproveEndpoint(_OnAnEndpoint, ActionView[Endpoint]):
    roles = GRID_ROLES
    parent = "endpoint"

    def perform(self) -> Done:
        endpoints.decide_endpoint(**self.context, approved=True)
        return Done(_("The endpoint for %s is approved") % self.object.ean)


class RefuseEndpoint(_OnAnEndpoint, FormPage[Endpoint]):
    roles = GRID_ROLES
    parent = "endpoint"
    title = _("Refuse the endpoint")
    form_class = ReasonForm
    submit_label = _("Refuse")
    danger = True

    def perform(self, values: dict[str, Any]) -> Done:
        endpoints.decide_endpoint(**self.context, approved=False, **values)
        return Done(_("The endpoint for %s is refused") % self.object.ean)


class LinkEndpoint(_OnAnEndpoint, FormPage[Endpoint]):
    roles = [Role.FSP]
    parent = "endpoint"
    title = _("Link to a gateway")
    intro = _("A link to another gateway ends at that moment.")
    form_class = forms.LinkForm

    def perform(self, values: dict[str, Any]) -> Done:
        link = endpoints.link_endpoint(**self.context, now=timezone.now(), **values)
        return Done(_("The endpoint is linked to %s.") % link.gateway)


class UnlinkEndpoint(_OnAnEndpoint, FormPage[Endpoint]):
    roles = [Role.FSP]
    parent = "endpoint"
    title = _("Unlink the endpoint")
    intro = _("What the gateway has measured until now can still come in.")
    submit_label = _("Unlink")

    def perform(self, values: dict[str, Any]) -> Done:
        endpoints.unlink_endpoint(**self.context, now=timezone.now())
        return Done(_("The endpoint is unlinked."))


class RecordDevice(_OnAnEndpoint, FormPage[Endpoint]):
    roles = [Role.FSP, *GRID_ROLES]
    parent = "endpoint"
    title = _("Record the device")
    intro = _("The larger the process, the finer the classes that C8/06 asks for.")
    form_class = forms.DeviceForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": {field.name: getattr(self.object, field.name) for field in fields(Device)}}

    def perform(self, values: dict[str, Any]) -> Done:
        endpoints.record_device(**self.context, device=Device(**values), today=timezone.localdate())
        return Done(_("The measuring device is recorded."))


class EndEndpoint(_OnAnEndpoint, FormPage[Endpoint]):
    roles = [Role.FSP, *GRID_ROLES]
    parent = "endpoint"
    title = _("End the endpoint")
    intro = _("No new data is taken for it. What is stored stays. This cannot be undone.")
    form_class = ReasonForm
    submit_label = _("End")
    danger = True

    def perform(self, values: dict[str, Any]) -> Done:
        endpoints.end_endpoint(**self.context, now=timezone.now(), **values)
        return Done(_("The endpoint for %s is ended") % self.object.ean)
