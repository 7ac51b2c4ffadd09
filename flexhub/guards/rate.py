"""A limit on each caller's requests, which stops a client that has run wild."""

import ipaddress
import math
import time
from collections.abc import Callable

from allauth.account.adapter import get_adapter
from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext as _
from rest_framework.exceptions import Throttled

from flexhub.guards.counting import Counts
from flexhub.guards.refusing import is_for_api, refusal
from registry.api.authentication import token_of


class LimitRate:
    """Probes and static files are answered before they get here."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        limit = settings.REQUESTS_PER_MINUTE
        minute, second = divmod(time.time(), 60)
        if not limit or counts.admit(_caller(request), minute=int(minute), limit=limit):
            return self.get_response(request)
        wait = math.ceil(60 - second)
        text = str(Throttled(wait).detail) if is_for_api(request) else _("Wait a minute, then try again.")
        response = refusal(request, 429, heading=_("Too many requests"), text=text, icon="clock")
        response["Retry-After"] = str(wait)
        return response


counts = Counts()


def _caller(request: HttpRequest) -> str:
    """A token that is not valid counts for its address, or each guess would have a limit of its own."""
    if is_for_api(request) and (token := token_of(request)):
        return f"token:{token.pk}"
    if request.user.is_authenticated:
        return f"user:{request.user.pk}"
    return f"address:{_network(request)}"


def _network(request: HttpRequest) -> str:
    """One connection to the internet has a whole /64 of IPv6 addresses."""
    try:
        address = ipaddress.ip_address(get_adapter().get_client_ip(request))
    except (PermissionDenied, ValueError):
        return "unknown"
    if isinstance(address, ipaddress.IPv4Address):
        return str(address)
    return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))
