"""Plotly's script, straight from its wheel. Whitenoise would send all 5 MB: it only compresses collected files."""

import gzip
from functools import cache
from importlib.metadata import distribution

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.urls import path
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

_PACKAGE = distribution("plotly")
_YEAR = 365 * 24 * 3600


@cache
def _compressed() -> bytes:
    return gzip.compress(_PACKAGE.locate_file("plotly/package_data/plotly.min.js").read_bytes(), compresslevel=6)  # type: ignore[attr-defined]


@login_not_required  # like any static file
@require_safe
@vary_on_headers("Accept-Encoding")
@cache_control(max_age=_YEAR, immutable=True)
def script(request: HttpRequest) -> HttpResponse:
    kind = "text/javascript; charset=utf-8"
    if "gzip" in request.headers.get("Accept-Encoding", ""):
        return HttpResponse(_compressed(), kind, headers={"Content-Encoding": "gzip"})
    return HttpResponse(gzip.decompress(_compressed()), kind)


urlpatterns = [path(f"scripts/plotly-{_PACKAGE.version}.js", script, name="plotly-script")]
