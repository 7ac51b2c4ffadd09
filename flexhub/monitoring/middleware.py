import logging
import time
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.signals import request_finished
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponseBase
from django.urls import resolve

from flexhub.monitoring import request_ids
from flexhub.monitoring.urls import PATHS

log = logging.getLogger("flexhub.requests")
_METHODS = {"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"}


class ObserveRequests:
    """Names, counts and logs each request. It stands first, so that every answer passes through it."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        began = time.monotonic()
        offered = request.META.get("HTTP_X_REQUEST_ID") if settings.SECURE_PROXY_SSL_HEADER else None
        request_ids.current.set(request_id := request_ids.well_formed(offered) or request_ids.new())
        if is_probe := request.path_info in PATHS:
            # A probe knows neither the hub's name nor TLS, and needs an answer while the database is down.
            request.resolver_match = resolve(request.path_info)
            response = request.resolver_match.func(request)
        else:
            response = self.get_response(request)
        response[request_ids.HEADER] = request_id

        # Nothing that a visitor typed: a path may hold a secret, and a label must have few values.
        facts: dict[str, Any] = {
            "route": _route(request),
            "method": request.method if request.method in _METHODS else "other",
            "status": response.status_code,
            "seconds": round(time.monotonic() - began, 4),
        }
        if settings.METRICS_TOKEN:
            # Loaded only where it is used.
            from flexhub.monitoring.traffic import count

            count(**facts)
        if not (is_probe and response.status_code == 200):
            log.info("request", extra={"facts": facts})
        return response


def _route(request: HttpRequest) -> str:
    if request.resolver_match:
        return request.resolver_match.view_name
    return "static" if request.path_info.startswith(str(settings.STATIC_URL)) else "none"


@receiver(request_finished)
def forget_request(**details: Any) -> None:
    """Only now, since a streamed answer does its work after the middleware."""
    request_ids.current.set("")
