from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from registry.api.access import EnumField
from registry.api.fields import PartyField, Serializer
from registry.api.views import Resource, operation
from registry.terms import Role
from settlement.files.models import RECEIVERS
from settlement.sftp import operations
from settlement.sftp.address import address_for
from settlement.sftp.models import MAX_NAME_LENGTH, SftpKey, State, with_state
from settlement.sftp.views import ROLES, KeyFilters


class SftpKeySerializer(Serializer):
    id = serializers.IntegerField()
    party = PartyField()
    role = EnumField(Role)
    user_name = serializers.CharField()
    name = serializers.CharField()
    kind = serializers.CharField()
    public_key = serializers.CharField(help_text="As OpenSSH writes it.")
    fingerprint = serializers.CharField()
    state = EnumField(State)
    created_by = serializers.EmailField(source="created_by.email", allow_null=True)
    created_at = serializers.DateTimeField()
    expires_at = serializers.DateTimeField()
    revoked_at = serializers.DateTimeField(allow_null=True)
    last_used_at = serializers.DateTimeField(allow_null=True)
    last_used_from = serializers.CharField()


class NewSftpKeySerializer(Serializer):
    public_key = serializers.CharField(help_text="In the form of OpenSSH, RFC 4716 (PuTTY) or PEM.")
    name = serializers.CharField(max_length=MAX_NAME_LENGTH, required=False, allow_blank=True)
    days = serializers.IntegerField(min_value=1, max_value=operations.MOST_DAYS, default=operations.USUAL_DAYS)


class HostKeySerializer(Serializer):
    kind = serializers.CharField()
    public_key = serializers.CharField()
    fingerprint = serializers.CharField()


class SftpServerSerializer(Serializer):
    host = serializers.CharField()
    port = serializers.IntegerField()
    user_name = serializers.CharField()
    command = serializers.CharField()
    host_keys = HostKeySerializer(many=True)
    known_hosts = serializers.ListField(child=serializers.CharField())


class SftpKeys(Resource[SftpKey]):
    """The SFTP keys of the caller's party in its role. The operator sees all."""

    model = SftpKey
    serializer_class = SftpKeySerializer
    filterset_class = KeyFilters
    related = ["party", "created_by"]

    def rows(self) -> QuerySet[SftpKey]:
        return with_state(super().rows(), timezone.now())

    @extend_schema(request=NewSftpKeySerializer, responses={201: SftpKeySerializer})
    def create(self, request: Request) -> Response:
        """The key lasts no longer than the caller's token, and is revoked with it."""
        self.actor.must_be(*RECEIVERS)
        key = operations.add_key(actor=self.actor, now=timezone.now(), **self.values(NewSftpKeySerializer))
        return Response(self.get_serializer(self.rows().get(pk=key.pk)).data, status.HTTP_201_CREATED)

    @operation(None, SftpKeySerializer)
    def revoke(self, request: Request, pk: str) -> Response:
        """For its creator or an administrator."""
        operations.revoke_key(actor=self.actor, key=self.get_object(), now=timezone.now())
        return self.retrieve(request)

    @extend_schema(responses=SftpServerSerializer)
    @action(detail=False, filter_backends=[], pagination_class=None)
    def server(self, request: Request) -> Response:
        """Where to connect, under which name, and the keys by which to know the server."""
        if self.actor.role not in ROLES:
            raise PermissionDenied
        return Response(SftpServerSerializer(address_for(self.actor)).data)


ROUTES = [("sftp-keys", SftpKeys)]
