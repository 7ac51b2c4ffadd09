from django.urls import include, path

urlpatterns = [
    path("accounts/", include("registry.accounts.urls")),
    path("parties/", include("registry.parties.urls")),
]
