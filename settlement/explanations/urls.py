from django.urls import path

from settlement.explanations import tracing_views, views

urlpatterns = [
    path("activations/<int:pk>/points/<slug:ean>/", views.PointPage.as_view(), name="activation-point"),
    path("runs/<int:pk>/series/", tracing_views.RunSeries.as_view(), name="run-series"),
    path("series/<int:pk>/", tracing_views.SeriesPage.as_view(), name="series"),
    path("series/<int:pk>/figures/<int:position>/", tracing_views.FigurePage.as_view(), name="series-figure"),
]
