"""The pages of gateways and their certificates."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import (
    Action,
    Badge,
    Empty,
    Event,
    Fact,
    Figure,
    Item,
    Items,
    Link,
    Notice,
    Part,
    Section,
    Tone,
)
from metering.gateways import certificates, forms, operations, tables
from metering.gateways.kit import Kit
from metering.gateways.models import Certificate, Gateway, Voucher
from metering.gateways.queries import GATEWAY_ROLES, UPTIME_DAYS, WATCHERS, with_health, with_uptime
from metering.realtime.models import Contact, GatewayError
from metering.realtime.tables import OwnErrorTable
from metering.realtime.writing import events_topic, inbox_topic
from registry.accounts.fields import ReasonForm
from registry.audit.timeline import timeline
from registry.portal.columns import party_link
from registry.portal.views import DetailPage, Done, FormPage, ListPage
from registry.terms import Role

CERTIFICATES_SHOWN = 10


class GatewayList(ListPage[Gateway]):
    model = Gateway
    roles = GATEWAY_ROLES
    table = tables.GatewayTable

    def get_intro(self) -> str:
        return _("Uptime is the share of heartbeats answered. It and the errors cover %d days.") % UPTIME_DAYS

    def rows(self) -> QuerySet[Gateway]:
        return with_health(super().rows(), timezone.now())

    def actions(self) -> Iterator[Action]:
        yield Action(_("Errors"), reverse("gateway-errors"), icon="exclamation-triangle")
        yield Action(_("Check a message"), reverse("check-message"), icon="beaker")
        yield Action(_("Gateway models"), reverse("gateway-models"))
        yield Action(_("Register a gateway"), reverse("new-gateway"), icon="plus", primary=True)


class NewGateway(FormPage[Gateway]):
    roles = [Role.FSP]
    parent = "gateways"
    title = _("Register a gateway")
    intro = _("Its model must be approved first. The hub gives the gateway its id.")
    form_class = forms.GatewayForm
    submit_label = _("Register")

    def actions(self) -> Iterator[Action]:
        yield Action(_("Gateway models"), reverse("gateway-models"))

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"model": self.request.GET.get("model")}}

    def perform(self, values: dict[str, Any]) -> Done:
        gateway = operations.register_gateway(actor=self.actor, now=timezone.now(), **values)
        return Done(_("The gateway is registered as %s.") % gateway.gid, reverse("gateway", args=[gateway.pk]))


class GatewayPage(DetailPage[Gateway]):
    model = Gateway
    roles = GATEWAY_ROLES
    parent = "gateways"
    object: Any

    def rows(self) -> QuerySet[Gateway]:
        return with_health(super().rows(), timezone.now()).select_related("fsp", "model", "contact")

    def state(self) -> Badge:
        return tables.CONNECTIONS[self.object.connection]

    def next_step(self) -> Notice | None:
        gateway = self.object
        if gateway.connection == "no-certificate":
            return Notice(_("It needs a certificate to connect"), _("The FSP orders one, and downloads it once."))
        if gateway.connection == "disconnected":
            title = _("No heartbeat has been answered since %s") % formats.moment(gateway.contact.silent_since)
            return Notice(title, _("What it measures meanwhile can still come in later."), Tone.BAD)
        if certificates.running_out(timezone.localdate()).filter(gateway=gateway).exists():
            title = _("Its certificate ends on %s") % formats.day(gateway.expires_at)
            return Notice(title, _("Renew it, install the new one, and then revoke the old one."), Tone.WARNING)
        return None

    def actions(self) -> Iterator[Action]:
        gateway, key = self.object, [self.object.pk]
        if gateway.retired_at:
            return
        yield Action(_("Retire"), reverse("retire-gateway", args=key), danger=True)
        if gateway.expires_at:
            yield Action(_("Send a heartbeat"), reverse("send-heartbeat", args=key), icon="signal")
        is_ordered = Voucher.objects.filter(gateway=gateway, expires_at__gt=timezone.now()).exists()
        label = _("Renew the certificate") if gateway.expires_at else _("Order a certificate")
        yield Action(label, reverse("order-certificate", args=key), primary=not (gateway.expires_at or is_ordered))
        if is_ordered:
            yield Action(_("Download the certificate"), reverse("fetch-certificate", args=key), primary=True)

    def figures(self) -> Iterator[Figure]:
        gateway, period = self.object, _("Last %d days") % UPTIME_DAYS
        yield Figure(_("Uptime"), tables.percent(gateway.uptime), period)
        if self.actor.role in WATCHERS:
            yield Figure(_("Errors"), formats.number(gateway.errors or 0), period)
        day = formats.day(gateway.heard_at) if gateway.heard_at else ""
        yield Figure(_("Last message"), formats.clock(gateway.heard_at), day)

    def facts(self) -> Iterator[Fact]:
        gateway = self.object
        contact = getattr(gateway, "contact", None) or Contact()
        yield Fact(_("Gateway id"), gateway.gid)
        yield Fact(_("FSP"), party_link(gateway.fsp))
        yield Fact(_("Gateway model"), Link(gateway.model, reverse("gateway-model", args=[gateway.model_id])))
        yield Fact(_("Type"), _("Central gateway") if gateway.central else _("Local gateway"))
        yield Fact(
            _("Software and firmware"),
            " / ".join(filter(None, [contact.software, contact.firmware])) or formats.MISSING,
        )
        yield Fact(_("Broker"), certificates.broker_url())
        yield Fact(_("Sends on"), events_topic(gateway.gid))
        yield Fact(_("Listens on"), inbox_topic(gateway.gid) + "#")

    def sections(self) -> Iterator[Part]:
        gateway, now = self.object, timezone.now()
        if self.actor.role in WATCHERS:
            links = gateway.links.model.visible_to(self.actor).filter(gateway=gateway)
            yield self.listing(tables.LinkTable, links, title=_("Endpoints"), name="links", per_page=10)
            errors = GatewayError.visible_to(self.actor).filter(gateway=gateway)
            yield self.listing(OwnErrorTable, errors, title=_("Errors"), name="errors", per_page=10)
        issued = Certificate.visible_to(self.actor).filter(gateway=gateway).defer("pem").order_by("-pk")
        items = [self._certificate(one, one.standing(now)) for one in issued[:CERTIFICATES_SHOWN]]
        yield Section(_("Certificates"), Items(items) if items else Empty(_("No certificate yet"), icon="key"))
        days = list(with_uptime(gateway.days.all()))
        yield self.listing(tables.DayTable, days, title=_("Per day"), name="days", per_page=7)

    def _certificate(self, certificate: Certificate, standing: str) -> Item:
        aside: Any = tables.CERTIFICATES[standing]
        if standing == "valid" and RevokeCertificate.allows(self.actor):
            aside = format_html("{} {}", Link(_("Revoke"), reverse("revoke-certificate", args=[certificate.pk])), aside)
        return Item(certificate, "", formats.between(certificate.issued_at, certificate.expires_at), aside)

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object, Certificate.objects.filter(gateway=self.object))


class _OnAGateway(FormPage[Gateway]):
    model = Gateway
    roles = [Role.FSP]
    parent = "gateway"

    @property
    def context(self) -> dict[str, Any]:
        return {"actor": self.actor, "gateway": self.object, "now": timezone.now()}


class SendHeartbeat(_OnAGateway):
    title = _("Send a heartbeat")
    intro = _("The hub also sends one every five minutes.")
    form_class = forms.HeartbeatForm
    submit_label = _("Send")

    def perform(self, values: dict[str, Any]) -> Done:
        operations.send_heartbeat(**self.context, **values)
        return Done(_("The heartbeat leaves within a few seconds."))


class RetireGateway(_OnAGateway):
    title = _("Retire the gateway")
    intro = _("Its certificates are revoked and its endpoints unlinked. Its data stays. This cannot be undone.")
    submit_label = _("Retire")
    danger = True

    def perform(self, values: dict[str, Any]) -> Done:
        operations.retire_gateway(**self.context)
        return Done(_("This gateway is retired."))


class OrderCertificate(_OnAGateway):
    title = _("Order a certificate")
    intro = _(
        "You get a code on the next page, and a token by e-mail. With both you download the certificate once, within "
        "24 hours. It is valid for two years. A certificate that the gateway already has keeps working."
    )
    submit_label = _("Continue")

    def perform(self, values: dict[str, Any]) -> Done:
        order = certificates.order_certificate(**self.context)
        if order.token:
            message = _("This hub sends no mail, so here is the token too: %s. The code is:") % order.token
        else:
            message = _("The token is on its way to %s. The code is:") % order.mailed_to
        return Done(message, reverse("fetch-certificate", kwargs=self.kwargs), order.code)


class FetchCertificate(_OnAGateway):
    title = _("Download the certificate")
    intro = _("This works once. The ZIP holds a PFX with the private key, of which the hub keeps no copy.")
    form_class = forms.VoucherForm
    submit_label = _("Download")
    kit: Kit

    def perform(self, values: dict[str, Any]) -> Done:
        self.kit = certificates.fetch_certificate(**self.context, **values)
        return Done("")

    def finish(self, done: Done) -> HttpResponse:
        return self.kit.download()


class RevokeCertificate(FormPage[Certificate]):
    model = Certificate
    roles = certificates.REVOKERS
    title = _("Revoke the certificate")
    intro = _("It stops working within seconds, also in an open connection. This cannot be undone.")
    form_class = ReasonForm
    submit_label = _("Revoke")
    danger = True

    def parent_url(self) -> str:
        return reverse("gateway", args=[self.object.gateway_id])

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("Serial number"), self.object.serial)
        yield Fact(_("Issued"), formats.moment(self.object.issued_at))

    def perform(self, values: dict[str, Any]) -> Done:
        certificates.revoke_certificate(actor=self.actor, certificate=self.object, now=timezone.now(), **values)
        return Done(_("The certificate is revoked."))
