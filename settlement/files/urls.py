from django.urls import path

from settlement.files import views

urlpatterns = [
    path("files/", views.FileList.as_view(), name="files"),
    path("files/downloads/", views.DownloadList.as_view(), name="downloads"),
    path("files/<str:name>", views.FileContent.as_view(), name="file"),
    path("files/<str:name>/about/", views.FilePage.as_view(), name="about-file"),
]
