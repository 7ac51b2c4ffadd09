from django.urls import include, path

urlpatterns = [
    path("", include("onboarding.requests.urls")),
    path("", include("onboarding.services.urls")),
]
