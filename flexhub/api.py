"""The REST API's routes. Each subject lists its own as `ROUTES`, pairs of a prefix and a view set."""

from django.urls import path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.routers import SimpleRouter

from registry.parties import api as parties
from settlement.activations import api as activations
from settlement.files import api as files
from settlement.runs import api as runs

router = SimpleRouter()
for subject in (parties, activations, runs, files):
    for prefix, view_set in subject.ROUTES:
        router.register(prefix, view_set, basename=f"api-{prefix}")

urlpatterns = [
    path("schema/", SpectacularAPIView.as_view(), name="api-schema"),
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="api-schema"), name="api-docs"),
    *router.urls,
]
