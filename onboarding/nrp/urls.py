from django.urls import path

from onboarding.nrp import availability_views, views

urlpatterns = [
    path("reference-powers/", views.NrpList.as_view(), name="reference-powers"),
    path("reference-powers/new/", views.AskForNrp.as_view(), name="ask-for-nrp"),
    path("reference-powers/<int:pk>/determine/", views.Determine.as_view(), name="determine-nrp"),
    path("reference-powers/<int:pk>/contest/", views.Contest.as_view(), name="contest-nrp"),
    path("reference-powers/<int:pk>/cancel-test/", views.CancelTest.as_view(), name="cancel-nrp-test"),
    path("availability/", availability_views.ListHours.as_view(), name="availability"),
    path("availability/data/", availability_views.MeterData.as_view(), name="availability-data"),
]
