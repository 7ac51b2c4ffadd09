"""Who is acting in a request, in which language, and whether they may go on."""

from collections.abc import Callable
from typing import Any

import pghistory
from django.contrib.auth import middleware
from django.db.models import Count, OuterRef, Q, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import rotate_token
from django.shortcuts import redirect
from django.utils import translation
from django.utils.deprecation import MiddlewareMixin
from django_htmx.http import HttpResponseClientRefresh
from django_htmx.middleware import HtmxDetails

from foundation.prepared import Prepared
from registry.access import Actor
from registry.accounts import second_factor
from registry.accounts.models import Membership, User
from registry.accounts.queries import usable_memberships
from registry.notifications.models import Unread

_CHOICE = "membership"
_TOWARDS_A_SECOND_FACTOR = {"mfa_activate_totp", "account_reauthenticate"}


class PortalRequest(HttpRequest):
    """What the middleware adds to a request."""

    memberships: list[Membership]
    membership: Membership | None
    actor: Actor | None
    unread: int
    htmx: HtmxDetails


class ActorMiddleware:
    """Sets `request.actor`, and records in the history who made the request's changes."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: PortalRequest) -> HttpResponse:
        request.memberships = []
        if isinstance(request.user, User):
            request.memberships = _memberships(user=request.user.pk)
            if request.user.language:
                translation.activate(request.user.language)
                request.LANGUAGE_CODE = request.user.language
        request.membership = chosen = _chosen(request)
        request.actor = chosen.actor if chosen else None
        request.unread = getattr(chosen, "unread", None) or 0
        with pghistory.context(user=request.user.pk, party=chosen and chosen.party_id, role=chosen and chosen.role):
            return self.get_response(request)


@Prepared
def _memberships(*, user: int) -> QuerySet[Membership]:
    """With what every page needs to know, in the same query."""
    unread = Unread.objects.filter(membership=OuterRef("pk")).values("membership").annotate(count=Count("pk"))
    lacking = second_factor.is_required() & ~Q(second_factor.is_set_up("user"))
    own = usable_memberships().filter(user=user)
    return own.annotate(unread=Subquery(unread.values("count")), lacks_second_factor=lacking)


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


def lacks_second_factor(request: HttpRequest) -> bool:
    """One role that needs it is enough: it is the account that it protects."""
    return any(membership.lacks_second_factor for membership in getattr(request, "memberships", []))


class SecondFactorMiddleware(MiddlewareMixin):
    """Someone who must have a second factor gets no further than setting it up."""

    def process_view(self, request: PortalRequest, view: Any, args: Any, kwargs: Any) -> HttpResponse | None:
        assert request.resolver_match
        is_public = not getattr(view, "login_required", True)
        if is_public or request.resolver_match.url_name in _TOWARDS_A_SECOND_FACTOR or not lacks_second_factor(request):
            return None
        return HttpResponseClientRefresh() if request.htmx else redirect("mfa_activate_totp")


class LoginRequiredMiddleware(middleware.LoginRequiredMiddleware):
    def handle_no_permission(self, request: Any, view_func: Any) -> Any:
        # Following the redirect would put the log-in page inside a piece of another page.
        return HttpResponseClientRefresh() if request.htmx else super().handle_no_permission(request, view_func)
