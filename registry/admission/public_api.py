"""The routes for those who have no token yet. They share the limits and the operations of the public pages."""

from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework import serializers, status
from rest_framework.exceptions import NotFound, Throttled, ValidationError
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.problems import Refused
from registry.access import Actor
from registry.accounts.api import holder_of
from registry.accounts.fields import role_choices
from registry.accounts.models import User
from registry.admission import operations
from registry.admission.applying import CHECK_YOUR_MAIL
from registry.api.access import WithPlace
from registry.api.fields import EnterpriseNumberField, Serializer
from registry.api.views import Endpoint, operation
from registry.invitations import accepting
from registry.portal.public import within_limit


class NewApplicationSerializer(Serializer):
    name = serializers.CharField(max_length=200, help_text="Of the company.")
    enterprise_number = EnterpriseNumberField()
    roles = serializers.ListField(
        child=serializers.ChoiceField([role for role, _label in role_choices()]), min_length=1
    )
    applicant = serializers.CharField(max_length=200, help_text="Your name.")
    email = serializers.EmailField(max_length=254)
    note = serializers.CharField(max_length=1000, default="", allow_blank=True)


class LinkSerializer(Serializer):
    secret = serializers.SlugField(max_length=200, help_text="The last part of the mailed link.")


class AcceptanceSerializer(LinkSerializer):
    name = serializers.CharField(max_length=accepting.MAX_NAME_LENGTH, default="", help_text="For a new account.")


class SaidSerializer(Serializer):
    detail = serializers.CharField()


class JoinedSerializer(WithPlace):
    email = serializers.EmailField(source="user.email")


class Joining(Endpoint):
    permission_classes = [AllowAny]

    def get_serializer_context(self) -> dict[str, Any]:
        """Without the view, whose caller may have no role."""
        return {}

    def counted(self, kind: type[Serializer], limit: str) -> dict[str, Any]:
        values = self.values(kind)
        if not within_limit(self.request._request, limit, values.get("email", "")):
            raise Throttled(detail=_("Too many attempts. Wait a while, then try again."))
        return values

    @operation(NewApplicationSerializer, {202: SaidSerializer}, detail=False)
    def apply(self, request: Request) -> Response:
        """Mails a link to confirm with. The answer is the same whether or not the company or address is known."""
        values = self.counted(NewApplicationSerializer, "apply")
        operations.apply(now=timezone.now(), **values)
        return Response({"detail": CHECK_YOUR_MAIL % values["email"]}, status.HTTP_202_ACCEPTED)

    @operation(LinkSerializer, SaidSerializer, detail=False)
    def confirm_application(self, request: Request) -> Response:
        """Sends the application in. 404 if the link was used or has expired."""
        secret, now = self.counted(LinkSerializer, "use_link")["secret"], timezone.now()
        if not operations.unconfirmed(secret, now):
            raise NotFound
        operations.confirm_application(secret=secret, now=now)
        return Response({"detail": _("The hub's operator will answer by mail.")})

    @operation(AcceptanceSerializer, JoinedSerializer, detail=False)
    def accept_invitation(self, request: Request) -> Response:
        """An address that has an account needs a token that its holder made. 404 if the invitation is not open.

        For any other, give a `name`. The new account gets its password through a password reset in the portal.
        """
        values, now = self.counted(AcceptanceSerializer, "use_link"), timezone.now()
        if not (invitations := accepting.behind_link(values["secret"], now)):
            raise NotFound
        account, actor = User.objects.filter(email=invitations[0].email).first(), request.auth
        if account and not (isinstance(actor, Actor) and actor.may_write and holder_of(actor) == account):
            raise Refused(_("Send an editor's token that %s made, or accept in the portal.") % account.email)
        if not (account or values["name"]):
            raise ValidationError({"name": [_("This field is required.")]})
        membership = accepting.accept_invitation(user=account, password=None, now=now, **values)
        return Response(JoinedSerializer(membership).data)
