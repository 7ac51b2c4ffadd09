from django.urls import path

from registry.audit import views

urlpatterns = [
    path("", views.AuditList.as_view(), name="audit"),
    path("<uuid:id>/", views.EntryPage.as_view(), name="audit-entry"),
]
