from django.urls import path

from onboarding.requests import views

urlpatterns = [
    path("requests/", views.RequestList.as_view(), name="requests"),
    path("requests/<int:pk>/", views.RequestPage.as_view(), name="request"),
]
