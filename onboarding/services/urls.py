from django.urls import path

from onboarding.requests import views

urlpatterns = [
    path("pool-changes/", views.RequestList.as_view(), name="pool-changes"),
]
