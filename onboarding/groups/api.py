from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from onboarding.groups.applications import end_application, record_application
from onboarding.groups.asking import GROUP_PRODUCTS, ask_for_group
from onboarding.groups.companies import set_operating_company
from onboarding.groups.membership import MOST_POINTS, assign_services, take_out
from onboarding.groups.models import CrmApplication, GroupRequest, OperatingCompany
from onboarding.requests import life
from onboarding.requests.models import State
from registry.api.fields import EanField, PartyField, Serializer, WithPeriod
from registry.api.views import Endpoint, Resource, operation
from registry.models import Group
from registry.terms import Role


class VisibleGroupField(EanField):
    def run_validation(self, data: Any = serializers.empty) -> Any:
        if not (ean := super().run_validation(data)):
            return None
        if group := Group.visible_to(self.context["view"].actor).filter(ean=ean).first():
            return group
        raise serializers.ValidationError(_("You have no group %s.") % ean)


class GroupValuesSerializer(Serializer):
    name = serializers.CharField(max_length=200)
    product = serializers.ChoiceField(list(GROUP_PRODUCTS))
    dso = PartyField(default=None, allow_null=True, help_text="Needed for CRM.")
    first_day = serializers.DateField(default=None, allow_null=True, help_text="Needed for a new group.")
    last_day = serializers.DateField(default=None, allow_null=True)


class NewGroupRequestSerializer(GroupValuesSerializer):
    group = VisibleGroupField(default=None, allow_null=True, help_text="The EAN of the group to change.")


class GroupRequestSerializer(WithPeriod):
    request = serializers.IntegerField(source="request_id")
    state = serializers.ChoiceField(State.values, source="request.state")
    fsp = PartyField(source="request.fsp")
    creates = serializers.BooleanField()
    group = EanField(source="group.ean", allow_null=True)
    name = serializers.CharField()
    product = serializers.ChoiceField(list(GROUP_PRODUCTS), source="request.product")
    dso = PartyField(allow_null=True)


class GroupApprovalSerializer(Serializer):
    ean = EanField(required=False, help_text="For a new group. Without it, the hub takes a free one.")


class GroupRequests(Resource[GroupRequest]):
    """Requests to create or change a group, by the request's id. The other steps are under `requests`."""

    model = GroupRequest
    serializer_class = GroupRequestSerializer
    lookup_field = "request_id"
    related = ["request__fsp", "group", "dso"]

    @extend_schema(request=NewGroupRequestSerializer, responses={201: GroupRequestSerializer})
    def create(self, request: Request) -> Response:
        """An FSP asks, and the request goes to the FRP at once."""
        self.actor.must_be(Role.FSP)
        asked = ask_for_group(actor=self.actor, now=timezone.now(), **self.values(NewGroupRequestSerializer))
        return Response(self.get_serializer(asked).data, status.HTTP_201_CREATED)

    @operation(GroupValuesSerializer, GroupRequestSerializer)
    def edit(self, request: Request, request_id: str) -> Response:
        """While the FRP's question is open."""
        asked = self.get_object()
        self.actor.must_be(Role.FSP)
        ask_for_group(actor=self.actor, amends=asked, now=timezone.now(), **self.values(GroupValuesSerializer))
        return self.retrieve(request)

    @operation(GroupApprovalSerializer, GroupRequestSerializer)
    def approve(self, request: Request, request_id: str) -> Response:
        """The FRP creates or changes the group."""
        asked, values = self.get_object(), self.values(GroupApprovalSerializer)
        life.approve_request(actor=self.actor, request=asked.request, now=timezone.now(), values=values)
        return self.retrieve(request)


class _Members(Serializer):
    group = VisibleGroupField()
    delivery_points = serializers.ListField(child=EanField(), source="eans", min_length=1, max_length=MOST_POINTS)


class GroupAssignmentSerializer(_Members):
    first_day = serializers.DateField()
    last_day = serializers.DateField(default=None, allow_null=True, help_text="By default, as long as both run.")


class GroupLeavingSerializer(_Members):
    from_day = serializers.DateField(help_text="The first day outside the group.")


class GroupAssignments(Endpoint):
    """An FSP fills its groups. Read the result under `groups/{ean}/members`."""

    serializer_class = GroupAssignmentSerializer

    @extend_schema(responses={204: None})
    def create(self, request: Request) -> Response:
        """Assign all of these services, or none. A former assignment ends the day before."""
        self.actor.must_be(Role.FSP)
        assign_services(actor=self.actor, today=timezone.localdate(), **self.values(GroupAssignmentSerializer))
        return Response(status=status.HTTP_204_NO_CONTENT)

    @operation(GroupLeavingSerializer, {204: None}, detail=False)
    def take_out(self, request: Request) -> Response:
        """Take all of these services out of the group, or none."""
        self.actor.must_be(Role.FSP)
        take_out(actor=self.actor, today=timezone.localdate(), **self.values(GroupLeavingSerializer))
        return Response(status=status.HTTP_204_NO_CONTENT)


class CrmApplicationSerializer(Serializer):
    id = serializers.IntegerField(read_only=True)
    fsp = PartyField()
    reference = serializers.CharField(max_length=100)
    first_day = serializers.DateField()
    last_day = serializers.DateField(default=None, allow_null=True)


class CrmApplicationEndSerializer(Serializer):
    last_day = serializers.DateField()


class CrmApplications(Resource[CrmApplication]):
    """The applications for CRM that the FRP approved."""

    model = CrmApplication
    serializer_class = CrmApplicationSerializer
    related = ["fsp"]

    @extend_schema(responses={201: CrmApplicationSerializer})
    def create(self, request: Request) -> Response:
        """The FRP records an approval."""
        self.actor.must_be(Role.FRP)
        application = record_application(actor=self.actor, **self.values(CrmApplicationSerializer))
        return Response(self.get_serializer(application).data, status.HTTP_201_CREATED)

    @operation(CrmApplicationEndSerializer, CrmApplicationSerializer)
    def end(self, request: Request, pk: str) -> Response:
        """Set its last day."""
        end_application(actor=self.actor, application=self.get_object(), **self.values(CrmApplicationEndSerializer))
        return self.retrieve(request)


class OperatingCompanySerializer(Serializer):
    id = serializers.IntegerField(read_only=True)
    dso = PartyField()
    name = serializers.CharField(max_length=200, allow_blank=True)


class OperatingCompanies(Resource[OperatingCompany]):
    """Grid operators with the same name here can share a CRM group."""

    model = OperatingCompany
    serializer_class = OperatingCompanySerializer
    related = ["dso"]

    @extend_schema(responses={204: None})
    def create(self, request: Request) -> Response:
        """The operator sets a grid operator's company, or with an empty name takes it away."""
        self.actor.must_be(Role.OPERATOR)
        set_operating_company(actor=self.actor, **self.values(OperatingCompanySerializer))
        return Response(status=status.HTTP_204_NO_CONTENT)


ROUTES = [
    ("group-requests", GroupRequests),
    ("group-assignments", GroupAssignments),
    ("crm-applications", CrmApplications),
    ("operating-companies", OperatingCompanies),
]
