from collections.abc import Callable
from typing import Any

import django_filters
from django.db import transaction
from django.http import Http404, HttpResponse
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request as Call
from rest_framework.response import Response

from foundation.documents.files import download
from onboarding.requests import life
from onboarding.requests.models import OPEN, Request, RequestKind
from onboarding.services import bodies
from onboarding.services.asking import drafting, exclusivity
from onboarding.services.asking.kinds import UNDECIDED
from onboarding.services.asking.models import ServiceWish
from onboarding.services.asking.neighbours import neighbours_of
from onboarding.services.asking.obstacles import KINDS, days_of, obstacles
from onboarding.services.asking.timing import effective_day_of
from registry import labels
from registry.api.fields import EanField, KwField, Serializer
from registry.api.views import operation
from registry.terms import Role


def _kw(name: str, *, allow_null: bool = True) -> KwField:
    return KwField(source=f"{name}_w", required=False, allow_null=allow_null)


def _text(length: int = 200) -> serializers.CharField:
    return serializers.CharField(max_length=length, required=False, allow_blank=True)


def _flag() -> serializers.BooleanField:
    return serializers.BooleanField(required=False)


class _From(Serializer):
    from_day = serializers.DateField(
        required=False,
        allow_null=True,
        help_text="A 1st; by default the earliest. For an end, the first day without the service.",
    )


class _Contributions(Serializer):
    contribution_up_kw = _kw("contribution_up")
    contribution_down_kw = _kw("contribution_down")


class _Changeable(_From, _Contributions):
    max_up_kw = _kw("max_up", allow_null=False)
    max_down_kw = _kw("max_down", allow_null=False)
    baseline = serializers.ChoiceField(list(labels.BASELINES), required=False, allow_blank=True)
    monday_category = _flag()


class StatedSerializer(_Contributions):
    realtime_baseline = _flag()
    device = _text()
    existing = _flag()
    fast_track = _flag()
    technology = _text()
    co2_compliant = _flag()
    nrp_kw = _kw("nrp")
    nrp_injection_only = _flag()
    unsheddable_margin_kw = _kw("unsheddable_margin")
    flexible_power_kw = _kw("flexible_power")
    customer_name = _text()
    customer_info = _text(2000)
    delivery_point_info = _text(2000)


class ServiceValuesSerializer(_Changeable, StatedSerializer):
    last_day = serializers.DateField(required=False, allow_null=True)
    direction = serializers.ChoiceField(list(labels.DIRECTIONS), required=False)


class _Draftable(Serializer):
    draft = serializers.BooleanField(default=False, help_text="Save it without sending it.")


class StartServiceSerializer(ServiceValuesSerializer, _Draftable):
    delivery_point = EanField()
    product = bodies.product()


class EndServiceSerializer(_From, _Draftable):
    service = bodies.ServiceField()


class ChangeServiceSerializer(_Changeable, EndServiceSerializer):
    pass


class ExclusivityScanSerializer(Serializer):
    scan = serializers.FileField()


class ServiceRequestSerializer(bodies.WithItsRequest, ServiceValuesSerializer):
    kind = serializers.ChoiceField([str(kind) for kind in KINDS], source="request.kind")
    effective_on = serializers.DateField(allow_null=True, help_text="Once it is approved.")
    exclusivity_asked = serializers.BooleanField(help_text="Asked for, and not attached since.")


class ObstacleSerializer(Serializer):
    code = serializers.IntegerField()
    message = serializers.CharField()


class CheckedServiceRequestSerializer(ServiceRequestSerializer):
    would_take_effect_on = serializers.DateField(allow_null=True, help_text="If it were approved today.")
    obstacles = ObstacleSerializer(many=True)
    has_exclusivity = serializers.BooleanField()
    is_switch = serializers.BooleanField(allow_null=True, help_text="Null except for the grid operator that decides.")


class _Filters(bodies.RequestFilters):
    kind = django_filters.ChoiceFilter("request__kind", choices=[(kind.value, kind.label) for kind in KINDS])


_CHECKED = CheckedServiceRequestSerializer


class ServiceRequests(bodies.ByRequest[ServiceWish]):
    """Requests to start, change or end a service."""

    model = ServiceWish
    filterset_class = _Filters

    def get_serializer_class(self) -> type[Serializer]:
        return ServiceRequestSerializer if self.action == "list" else _CHECKED

    def checked(self, request: Request, code: int = 200) -> Response:
        wish: Any = self.get_queryset().get(request=request)
        request, today = wish.request, timezone.localdate()
        is_undecided = request.state in UNDECIDED
        wish.would_take_effect_on = effective_day_of(wish, today) if is_undecided else None
        wish.obstacles = obstacles(wish, self.actor, today) if is_undecided else []
        wish.has_exclusivity = exclusivity.statements_of(self.actor, request).exists()
        wish.is_switch = None
        if request.kind == RequestKind.START and request.state in OPEN and request.is_decided_by(self.actor):
            wish.is_switch = bool(neighbours_of(wish, days_of(wish, today)).displaced)
        return Response(self.get_serializer(wish).data, code)

    def ask(self, draft: Callable[..., Request], body: type[Serializer], **names: str) -> Response:
        self.actor.must_be(Role.FSP)
        values, now = self.values(body), timezone.now()
        about = {argument: values.pop(name) for argument, name in names.items()}
        stays_a_draft = values.pop("draft")
        with transaction.atomic():
            request = draft(actor=self.actor, values=values, today=timezone.localdate(now), **about)
            if not stays_a_draft:
                life.send_request(actor=self.actor, request=request, now=now)
        return self.checked(request, 201)

    def retrieve(self, request: Call, *args: Any, **kwargs: Any) -> Response:
        """One request, with every condition that it does not meet."""
        return self.checked(self.its_request())

    @operation(StartServiceSerializer, {201: _CHECKED}, detail=False)
    def start(self, request: Call) -> Response:
        """Ask to start a service above 1 kV. One that does not meet every condition can only be a draft."""
        return self.ask(drafting.draft_start, StartServiceSerializer, ean="delivery_point", product="product")

    @operation(ChangeServiceSerializer, {201: _CHECKED}, detail=False)
    def change(self, request: Call) -> Response:
        """Ask to change a service. What is left out stays as it is."""
        return self.ask(drafting.draft_change, ChangeServiceSerializer, service="service")

    @operation(EndServiceSerializer, {201: _CHECKED}, detail=False)
    def end(self, request: Call) -> Response:
        """Ask to end a service."""
        return self.ask(drafting.draft_end, EndServiceSerializer, service="service")

    @operation(ServiceValuesSerializer, _CHECKED)
    def edit(self, request: Call, request_id: str) -> Response:
        """Set values of a draft, or of a request that waits for your answer."""
        asked = self.its_request()
        self.actor.must_be(Role.FSP)
        values = self.values(ServiceValuesSerializer)
        drafting.edit_request(actor=self.actor, request=asked, values=values, today=timezone.localdate())
        return self.checked(asked)

    @operation(None, _CHECKED)
    def ask_exclusivity(self, request: Call, request_id: str) -> Response:
        """For the grid operator: ask for the grid user's statement of exclusivity."""
        exclusivity.ask_exclusivity(actor=self.actor, request=(asked := self.its_request()), now=timezone.now())
        return self.checked(asked)

    @operation({"multipart/form-data": ExclusivityScanSerializer}, _CHECKED)
    def attach_exclusivity(self, request: Call, request_id: str) -> Response:
        """Attach that statement as a PDF, PNG or JPEG. If it was asked for, this is also the answer."""
        asked = self.its_request()
        self.actor.must_be(Role.FSP)
        scan = self.values(ExclusivityScanSerializer)["scan"]
        exclusivity.attach_exclusivity(actor=self.actor, request=asked, scan=scan, now=timezone.now())
        return self.checked(asked)

    @extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})
    @action(detail=True, filter_backends=[])
    def exclusivity(self, request: Call, request_id: str) -> HttpResponse:
        """The newest statement of exclusivity."""
        if not (statement := exclusivity.statements_of(self.actor, self.its_request()).first()):
            raise Http404
        return download(exclusivity.as_file(statement), f"exclusivity-{statement.request_id}")
