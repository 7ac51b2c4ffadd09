from django.urls import include, path

from flexhub.home import HomePage

urlpatterns = [
    path("", HomePage.as_view(), name="home"),
    path("", include("foundation.pages.plotly")),
    path("api/v1/", include("flexhub.api")),
    path("", include("registry.urls")),
    path("", include("settlement.urls")),
]
