"""`Authorization: Bearer TOKEN`. A portal session gives no access to the API."""

from typing import Any

import pghistory
from django.contrib.auth.models import AnonymousUser
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from registry.access import Actor
from registry.tokens.operations import token_for


class BearerToken(BaseAuthentication):
    """Leaves the actor in `request.auth`."""

    def authenticate(self, request: Request) -> tuple[Any, Actor] | None:
        scheme, _space, secret = request.headers.get("Authorization", "").strip().partition(" ")
        if scheme.lower() != "bearer":
            return None
        if token := token_for(secret.strip(), now=timezone.now()):
            # The history names the token's holder, not whoever has a portal session in the same browser.
            pghistory.context(user=token.created_by_id, party=token.party_id, role=token.role, token=token.pk)
            return token.created_by or AnonymousUser(), token.actor
        raise AuthenticationFailed(_("This token is unknown, expired or revoked."))

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class HasToken(BasePermission):
    """Readers and regulators only read. Which role may make a change is for its operation to say."""

    def has_permission(self, request: Request, view: Any) -> bool:
        actor = request.auth
        return isinstance(actor, Actor) and (actor.may_write or request.method in SAFE_METHODS)


class _Scheme(OpenApiAuthenticationExtension):
    target_class = BearerToken
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
