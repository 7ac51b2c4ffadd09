from django.urls import path

from settlement.files import views

urlpatterns = [
    path("files/", views.FileList.as_view(), name="files"),
    path("files/<str:name>", views.Download.as_view(), name="file"),
]
