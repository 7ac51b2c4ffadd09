from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request as Call
from rest_framework.response import Response

from onboarding.ccc.api import NewAtPoint, PointRequests, PointRequestSerializer
from onboarding.ccc.asking import MAX_TEXT_LENGTH
from onboarding.requests.models import RequestKind
from onboarding.submeters import operations, ranges
from onboarding.submeters.models import EanRange, Stage
from registry.api.fields import EanField, KwField, Serializer
from registry.api.views import Resource, operation
from registry.terms import GRID_ROLES, Product

_POINT = "submeterrequest.delivery_point"


class SubmeterRequestSerializer(PointRequestSerializer):
    product = serializers.CharField()
    measures = serializers.CharField(source="submeterrequest.measures")
    power_kw = KwField(source="submeterrequest.power_w", allow_null=True)
    virtual = serializers.BooleanField(source="submeterrequest.virtual")
    stage = serializers.CharField(source="submeterrequest.stage", help_text=", ".join(Stage.values))
    offered_on = serializers.DateField(source="submeterrequest.offered_on", allow_null=True)
    offer = serializers.CharField(source="submeterrequest.offer")
    delivery_point = EanField(source=f"{_POINT}.ean", allow_null=True)
    installed_on = serializers.DateField(source=f"{_POINT}.meter.installed_on", allow_null=True)
    mid_meter = serializers.BooleanField(source=f"{_POINT}.meter.mid_meter", allow_null=True)


class SubmeterEditSerializer(Serializer):
    product = serializers.ChoiceField([str(product) for product in Product], allow_blank=True, required=False)
    measures = serializers.CharField(max_length=300, allow_blank=True, required=False)
    power_kw = KwField(source="power_w", allow_null=True, required=False)
    virtual = serializers.BooleanField(required=False)


class NewSubmeterSerializer(NewAtPoint, SubmeterEditSerializer):
    pass


class SubmeterOfferSerializer(Serializer):
    offer = serializers.CharField(max_length=MAX_TEXT_LENGTH)


class SubmeterInstallSerializer(Serializer):
    ean = EanField(required=False, help_text="By default the next free one of your range.")
    installed_on = serializers.DateField(required=False, help_text="By default today.")
    mid_meter = serializers.BooleanField()


_ONE = SubmeterRequestSerializer


class SubmeterRequests(PointRequests):
    """Requests for a submeter, with its EAN once it is installed."""

    kind = RequestKind.SUBMETER
    serializer_class = _ONE
    related = ["head_point", "fsp", "submeterrequest__delivery_point__meter"]

    @extend_schema(request=NewSubmeterSerializer, responses={201: _ONE})
    def create(self, request: Call) -> Response:
        """To be sent, it needs `measures` and `power_kw`."""
        values = self.asked(NewSubmeterSerializer)
        ean, send = values.pop("ean"), values.pop("send")
        made = operations.ask_submeter(actor=self.actor, ean=ean, values=values, send=send, now=timezone.now())
        return self.answer(made, status.HTTP_201_CREATED)

    @operation(SubmeterEditSerializer, _ONE)
    def edit(self, request: Call, pk: str) -> Response:
        """A draft, or while a question is open."""
        return self.take(operations.edit_submeter, SubmeterEditSerializer, together=True)

    @operation(SubmeterOfferSerializer, _ONE)
    def offer(self, request: Call, pk: str) -> Response:
        """Record the grid operator's offer."""
        return self.take(operations.offer_submeter, SubmeterOfferSerializer)

    @operation(SubmeterInstallSerializer, _ONE)
    def install(self, request: Call, pk: str) -> Response:
        """Record the meter and give it an EAN, which makes it a delivery point."""
        return self.take(operations.install_submeter, SubmeterInstallSerializer)


class EanRangeSerializer(Serializer):
    id = serializers.IntegerField(read_only=True)
    prefix = serializers.CharField(max_length=40)
    next_free = serializers.SerializerMethodField()

    def get_next_free(self, row: EanRange) -> str | None:
        return ranges.next_free(row.prefix)


class EanRanges(Resource[EanRange]):
    """The first digits of the EANs that a grid operator gives its submeters. It has one range at most."""

    model = EanRange
    serializer_class = EanRangeSerializer

    @extend_schema(responses={201: EanRangeSerializer})
    def create(self, request: Call) -> Response:
        """In place of any earlier one."""
        self.actor.must_be(*GRID_ROLES)
        row = ranges.state_range(actor=self.actor, **self.values(EanRangeSerializer))
        return Response(self.get_serializer(row).data, status.HTTP_201_CREATED)
