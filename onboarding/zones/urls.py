from django.urls import path

from onboarding.zones import editing, views

urlpatterns = [
    path("zones/", views.ZoneList.as_view(), name="zones"),
    path("zones/new/", editing.AddZone.as_view(), name="add-zone"),
    path("zones/<int:pk>/", views.ZonePage.as_view(), name="zone"),
    path("zones/<int:pk>/move/", editing.MoveZone.as_view(), name="move-zone"),
    path("zones/<int:pk>/remove/", editing.RemoveZone.as_view(), name="remove-zone"),
    path("zones/<int:pk>/study/", editing.StudyZone.as_view(), name="study-zone"),
    path("zones/<int:pk>/study/confirm/", editing.ConfirmStudy.as_view(), name="confirm-study"),
    path("grid-limits/", views.GridLimits.as_view(), name="grid-limits"),
    path("services/<int:pk>/multi-year-contract/", editing.RecordContract.as_view(), name="add-multi-year-contract"),
    path("multi-year-contracts/<int:pk>/end/", editing.EndContract.as_view(), name="end-multi-year-contract"),
]
