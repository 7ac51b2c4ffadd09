from django.urls import path

from onboarding.conditions import views

urlpatterns = [
    path("", views.Lists.as_view(), name="listed"),
    path("manage/", views.OperatorLists.as_view(), name="operator-lists"),
    path("add/", views.AddListed.as_view(), name="add-listed"),
    path("<int:pk>/", views.ChangeListed.as_view(), name="change-listed"),
    path("sdr/", views.SwitchSdr.as_view(), name="switch-sdr"),
]
