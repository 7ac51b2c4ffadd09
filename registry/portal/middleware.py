"""Who is acting in a request."""

from collections.abc import Callable
from typing import Any

import pghistory
from django.contrib.auth import middleware
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import rotate_token
from django_htmx.http import HttpResponseClientRefresh
from django_htmx.middleware import HtmxDetails

from registry.access import Actor
from registry.accounts.models import Membership, User
from registry.accounts.queries import memberships_of

_CHOICE = "membership"


class PortalRequest(HttpRequest):
    """What the middleware adds to a request."""

    memberships: list[Membership]
    membership: Membership | None
    actor: Actor | None
    htmx: HtmxDetails


class ActorMiddleware:
    """Sets `request.actor`, and records in the history who made the request's changes."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: PortalRequest) -> HttpResponse:
        request.memberships = memberships_of(request.user) if isinstance(request.user, User) else []
        request.membership = chosen = _chosen(request)
        request.actor = chosen.actor if chosen else None
        with pghistory.context(user=request.user.pk, party=chosen and chosen.party_id, role=chosen and chosen.role):
            return self.get_response(request)


def _chosen(request: PortalRequest) -> Membership | None:
    """Someone who loses the role that they work in must choose again: they never slide into another unawares."""
    if not request.memberships:
        return None
    key = request.session.setdefault(_CHOICE, request.memberships[0].pk)
    return next((membership for membership in request.memberships if membership.pk == key), None)


def act_as(request: HttpRequest, membership: Membership) -> None:
    request.session[_CHOICE] = membership.pk
    # A form that is still open in another tab must not be sent in the name of this party.
    rotate_token(request)


class LoginRequiredMiddleware(middleware.LoginRequiredMiddleware):
    def handle_no_permission(self, request: Any, view_func: Any) -> Any:
        # Following the redirect would put the log-in page inside a piece of another page.
        return HttpResponseClientRefresh() if request.htmx else super().handle_no_permission(request, view_func)
