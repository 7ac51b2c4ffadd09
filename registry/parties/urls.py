from django.urls import path

from registry.parties import changing, views

urlpatterns = [
    path("", views.PartyList.as_view(), name="parties"),
    path("new/", changing.AddParty.as_view(), name="add-party"),
    path("<slug:enterprise_number>/", views.PartyPage.as_view(), name="party"),
    path("<slug:enterprise_number>/change/", changing.ChangeParty.as_view(), name="change-party"),
    path("<slug:enterprise_number>/contact/", changing.ChangeContact.as_view(), name="change-contact"),
]
