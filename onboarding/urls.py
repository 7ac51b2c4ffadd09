from django.urls import include, path

urlpatterns = [
    path("", include("onboarding.path.urls")),
    path("low-voltage/", include("onboarding.unified.urls")),
    path("technologies-and-devices/", include("onboarding.conditions.urls")),
    path("", include("onboarding.requests.urls")),
    path("", include("onboarding.complaints.urls")),
    path("", include("onboarding.services.urls")),
    path("", include("onboarding.groups.urls")),
    path("", include("onboarding.nrp.urls")),
    path("", include("onboarding.supply.urls")),
    path("", include("onboarding.zones.urls")),
]
