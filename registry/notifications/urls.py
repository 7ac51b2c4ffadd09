from django.urls import path

from registry.notifications import views

urlpatterns = [
    path("", views.NoticeList.as_view(), name="notices"),
    path("read/", views.MarkAllRead.as_view(), name="read-notices"),
]
