from django.urls import path

from registry.parameters import views

urlpatterns = [
    path("", views.SettingsPage.as_view(), name="hub-settings"),
    path("second-factor/", views.RequireSecondFactor.as_view(), name="require-second-factor"),
]
