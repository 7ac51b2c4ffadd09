from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.problems import Refused
from metering.gateways import certificates, endpoints, operations, tables
from metering.gateways import serializers as bodies
from metering.gateways.endpoints import Device
from metering.gateways.models import Certificate, Endpoint, Gateway, GatewayModel, Link
from metering.gateways.queries import paper_download, with_gateway, with_health, with_uptime
from registry.api.access import GivenReasonSerializer
from registry.api.views import Resource, listing, operation
from registry.portal.guards import M
from registry.terms import Role

_FILE = {(200, "application/octet-stream"): OpenApiTypes.BINARY}


class _Answering(Resource[M]):
    def created(self, row: M) -> Response:
        return Response(self.get_serializer(self.get_queryset().get(pk=row.pk)).data, status.HTTP_201_CREATED)


class GatewayModels(_Answering[GatewayModel]):
    """The hub operator or the TSO decides on each."""

    model = GatewayModel
    serializer_class = bodies.GatewayModelSerializer
    filterset_class = tables.StateFilters
    related = ["fsp"]

    @extend_schema(request={"multipart/form-data": bodies.NewGatewayModelSerializer}, responses={201: serializer_class})
    def create(self, request: Request) -> Response:
        self.actor.must_be(Role.FSP)
        return self.created(
            operations.register_model(actor=self.actor, **self.values(bodies.NewGatewayModelSerializer))
        )

    @extend_schema(responses=_FILE)
    @action(detail=True)
    def papers(self, request: Request, pk: str) -> HttpResponse:
        return paper_download(self.get_object())

    @operation(None, serializer_class)
    def approve(self, request: Request, pk: str) -> Response:
        operations.decide_model(actor=self.actor, model=self.get_object(), approved=True)
        return self.retrieve(request)

    @operation(GivenReasonSerializer, serializer_class)
    def refuse(self, request: Request, pk: str) -> Response:
        model = self.get_object()
        operations.decide_model(actor=self.actor, model=model, approved=False, **self.values(GivenReasonSerializer))
        return self.retrieve(request)


class Gateways(_Answering[Gateway]):
    model = Gateway
    serializer_class = bodies.GatewaySerializer
    filterset_class = tables.GatewayFilters
    related = ["fsp", "contact"]

    def rows(self) -> QuerySet[Gateway]:
        return with_health(super().rows(), timezone.now())

    def _context(self) -> dict[str, Any]:
        return {"actor": self.actor, "gateway": self.get_object(), "now": timezone.now()}

    @extend_schema(request=bodies.NewGatewaySerializer, responses={201: serializer_class})
    def create(self, request: Request) -> Response:
        self.actor.must_be(Role.FSP)
        values = self.values(bodies.NewGatewaySerializer)
        if not (model := GatewayModel.visible_to(self.actor).filter(pk=values.pop("model")).first()):
            raise Refused(_("Choose one of your approved gateway models."), field="model")
        return self.created(operations.register_gateway(actor=self.actor, model=model, now=timezone.now(), **values))

    @listing(bodies.GatewayDaySerializer)
    def days(self, gateway: Gateway) -> QuerySet[Any]:
        """Its heartbeats and errors per day, newest first."""
        return with_uptime(gateway.days.order_by("-day"))

    @operation(bodies.HeartbeatSerializer, serializer_class)
    def heartbeat(self, request: Request, pk: str) -> Response:
        """It leaves within a few seconds."""
        operations.send_heartbeat(**self._context(), **self.values(bodies.HeartbeatSerializer))
        return self.retrieve(request)

    @operation(None, serializer_class)
    def retire(self, request: Request, pk: str) -> Response:
        """Revokes its certificates and unlinks its endpoints."""
        operations.retire_gateway(**self._context())
        return self.retrieve(request)

    @operation(None, bodies.CertificateOrderSerializer)
    def order_certificate(self, request: Request, pk: str) -> Response:
        """The first one, or a renewal. The answer has the code, and the token goes by mail."""
        return Response(bodies.CertificateOrderSerializer(certificates.order_certificate(**self._context())).data)

    @operation(bodies.VoucherSerializer, {(200, "application/zip"): OpenApiTypes.BINARY})
    def fetch_certificate(self, request: Request, pk: str) -> HttpResponse:
        """A ZIP with a PFX. This works once."""
        return certificates.fetch_certificate(**self._context(), **self.values(bodies.VoucherSerializer)).download()


class Certificates(Resource[Certificate]):
    model = Certificate
    serializer_class = bodies.CertificateSerializer

    @operation(GivenReasonSerializer, serializer_class)
    def revoke(self, request: Request, pk: str) -> Response:
        """For the FSP or the hub operator."""
        context: dict[str, Any] = {"actor": self.actor, "certificate": self.get_object(), "now": timezone.now()}
        certificates.revoke_certificate(**context, **self.values(GivenReasonSerializer))
        return self.retrieve(request)


class Endpoints(_Answering[Endpoint]):
    """The operator of the point's grid decides on each. A unified request for FCR or aFRR makes an approved one."""

    model = Endpoint
    serializer_class = bodies.EndpointSerializer
    filterset_class = tables.EndpointFilters
    related = ["fsp"]

    def rows(self) -> QuerySet[Endpoint]:
        return with_gateway(super().rows())

    def _context(self) -> dict[str, Any]:
        return {"actor": self.actor, "endpoint": self.get_object()}

    @extend_schema(request={"multipart/form-data": bodies.NewEndpointSerializer}, responses={201: serializer_class})
    def create(self, request: Request) -> Response:
        self.actor.must_be(Role.FSP)
        values = self.values(bodies.NewEndpointSerializer)
        named = {name: values.pop(name) for name in ("ean", "designation")}
        today = timezone.localdate()
        return self.created(
            endpoints.register_endpoint(actor=self.actor, device=Device(**values), today=today, **named)
        )

    @extend_schema(responses=_FILE)
    @action(detail=True)
    def designation(self, request: Request, pk: str) -> HttpResponse:
        return paper_download(self.get_object())

    @listing(bodies.LinkSerializer)
    def links(self, endpoint: Endpoint) -> QuerySet[Link]:
        return Link.visible_to(self.actor).filter(endpoint=endpoint).order_by("pk")

    @operation(None, serializer_class)
    def approve(self, request: Request, pk: str) -> Response:
        endpoints.decide_endpoint(**self._context(), approved=True)
        return self.retrieve(request)

    @operation(GivenReasonSerializer, serializer_class)
    def refuse(self, request: Request, pk: str) -> Response:
        endpoints.decide_endpoint(**self._context(), approved=False, **self.values(GivenReasonSerializer))
        return self.retrieve(request)

    @operation(bodies.NewLinkSerializer, serializer_class)
    def link(self, request: Request, pk: str) -> Response:
        """A link to another gateway ends at that moment."""
        context = self._context()
        self.actor.must_be(Role.FSP)
        values = self.values(bodies.NewLinkSerializer)
        if not (gateway := Gateway.visible_to(self.actor).filter(pk=values.pop("gateway")).first()):
            raise Refused(_("Choose one of your gateways."), field="gateway")
        endpoints.link_endpoint(**context, gateway=gateway, now=timezone.now(), **values)
        return self.retrieve(request)

    @operation(None, serializer_class)
    def unlink(self, request: Request, pk: str) -> Response:
        endpoints.unlink_endpoint(**self._context(), now=timezone.now())
        return self.retrieve(request)

    @operation(bodies.DeviceSerializer, serializer_class)
    def record_device(self, request: Request, pk: str) -> Response:
        """Also after its five-yearly check."""
        context = self._context()
        endpoints.record_device(
            **context, device=Device(**self.values(bodies.DeviceSerializer)), today=timezone.localdate()
        )
        return self.retrieve(request)

    @operation(GivenReasonSerializer, serializer_class)
    def end(self, request: Request, pk: str) -> Response:
        endpoints.end_endpoint(**self._context(), now=timezone.now(), **self.values(GivenReasonSerializer))
        return self.retrieve(request)


ROUTES = [
    ("gateway-models", GatewayModels),
    ("gateways", Gateways),
    ("gateway-certificates", Certificates),
    ("endpoints", Endpoints),
]
