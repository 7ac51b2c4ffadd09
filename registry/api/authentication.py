"""`Authorization: Bearer TOKEN`. A portal session gives no access to the API."""

from typing import Any

import pghistory
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from registry.access import Actor
from registry.tokens.models import Token
from registry.tokens.operations import token_for

_TOKEN = "flexhub.token"


def _secret(request: HttpRequest) -> str | None:
    scheme, _space, secret = request.headers.get("Authorization", "").strip().partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else None


def token_of(request: HttpRequest) -> Token | None:
    """The request's token, if it may be used. It is looked up once, however many ask."""
    if _TOKEN not in request.META:
        secret = _secret(request)
        request.META[_TOKEN] = token_for(secret, now=timezone.now()) if secret else None
    return request.META[_TOKEN]


class BearerToken(BaseAuthentication):
    """Leaves the actor in `request.auth`."""

    def authenticate(self, request: Request) -> tuple[Any, Actor] | None:
        if _secret(request) is None:
            return None
        if token := token_of(request):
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
