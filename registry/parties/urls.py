from django.urls import path

from registry.parties import views

urlpatterns = [
    path("", views.PartyList.as_view(), name="parties"),
    path("<slug:enterprise_number>/", views.PartyPage.as_view(), name="party"),
]
