from django.urls import path

from settlement.activations import views

urlpatterns = [
    path("activations/", views.ActivationList.as_view(), name="activations"),
    path("activations/<int:pk>/", views.ActivationPage.as_view(), name="activation"),
]
