import sys

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.urls import include, path
from django.utils.translation import gettext as _
from django.views.defaults import page_not_found

from flexhub.home import HomePage
from flexhub.monitoring import request_ids

urlpatterns = [
    path("", HomePage.as_view(), name="home"),
    path("", include("foundation.pages.plotly")),
    path("", include("flexhub.monitoring.urls")),
    path("api/v1/", include("flexhub.api")),
    path("", include("registry.urls")),
    path("", include("metering.urls")),
    path("", include("onboarding.urls")),
    path("", include("settlement.urls")),
    path("", include("balancing.urls")),
    path("", include("flexhub.bundle.urls")),
    path("", include("flexhub.reports.urls")),
]


def handler404(request: HttpRequest, exception: Exception) -> HttpResponse:
    """A program that mistypes a route gets an answer that it can read."""
    if request.path_info.startswith("/api/"):
        return JsonResponse({"detail": _("Not found.")}, status=404)
    return page_not_found(request, exception)


def handler500(request: HttpRequest) -> HttpResponse:
    """Without the request, whose session and user may be what failed."""
    request_id = request_ids.current.get()
    if isinstance(sys.exception(), OperationalError | InterfaceError):
        return _unavailable(request)
    if request.path_info.startswith("/api/"):
        return JsonResponse({"detail": _("Something went wrong"), "request_id": request_id}, status=500)
    return HttpResponse(render_to_string("500.html", {"request_id": request_id}), status=500)


def _unavailable(request: HttpRequest) -> HttpResponse:
    heading = _("The hub is not available")
    text = _(
        "Its database does not answer. Try again in a minute, and check first whether your last change was stored."
    )
    headers = {"Retry-After": "60"}
    if request.path_info.startswith("/api/"):
        return JsonResponse({"detail": f"{heading}. {text}"}, status=503, headers=headers)
    page = render_to_string("guards/refused.html", {"heading": heading, "text": text, "icon": "clock"})
    return HttpResponse(page, status=503, headers=headers)
