from django.urls import path

from settlement.explanations import views

urlpatterns = [
    path("activations/<int:pk>/points/<slug:ean>/", views.PointPage.as_view(), name="activation-point"),
]
