"""Routes for programs. `ObserveRequests` calls them without the other middleware, so they have no user or session."""

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.crypto import constant_time_compare
from django.utils.decorators import method_decorator
from django.views import View
from django.views.decorators.cache import never_cache

from flexhub.monitoring import readiness


@method_decorator([login_not_required, never_cache], name="dispatch")
class _Probe(View):
    pass


class Health(_Probe):
    def get(self, request: HttpRequest) -> HttpResponse:
        return JsonResponse({"alive": True})


class Ready(_Probe):
    def get(self, request: HttpRequest) -> HttpResponse:
        parts = readiness.parts()
        ready = all(parts.values())
        return JsonResponse({"ready": ready, **parts}, status=200 if ready else 503)


class Metrics(_Probe):
    def get(self, request: HttpRequest) -> HttpResponse:
        if not settings.METRICS_TOKEN:
            return JsonResponse({"detail": "Not found."}, status=404)
        scheme, _space, token = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer" or not constant_time_compare(token.strip(), settings.METRICS_TOKEN):
            detail = {"detail": "Send the metrics token as a bearer token."}
            return JsonResponse(detail, status=401, headers={"WWW-Authenticate": "Bearer"})
        # Loaded only where it is used.
        from flexhub.monitoring import metrics

        return HttpResponse(metrics.report(), content_type=metrics.CONTENT_TYPE)
