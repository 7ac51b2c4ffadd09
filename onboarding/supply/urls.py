from django.urls import path

from onboarding.supply import views

urlpatterns = [path("supply-changes/", views.SupplyChangeList.as_view(), name="supply-changes")]
