from django.urls import path

from registry.admission import applying, views

urlpatterns = [
    path("apply/", applying.Apply.as_view(), name="apply"),
    path("apply/<slug:secret>/", applying.Confirm.as_view(), name="confirm-application"),
    path("applications/", views.ApplicationList.as_view(), name="applications"),
    path("applications/<int:pk>/", views.ApplicationPage.as_view(), name="application"),
    path("applications/<int:pk>/admit/", views.Admit.as_view(), name="admit-application"),
    path("applications/<int:pk>/refuse/", views.Refuse.as_view(), name="refuse-application"),
]
