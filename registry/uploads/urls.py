from django.urls import path

from registry.uploads import views

urlpatterns = [
    path("", views.UploadList.as_view(), name="uploads"),
    path("new/<slug:kind>/", views.NewUpload.as_view(), name="new-upload"),
    path("templates/<slug:kind>.xlsx", views.Template.as_view(), name="upload-template"),
    path("<int:pk>/", views.UploadPage.as_view(), name="upload"),
    path("<int:pk>/confirm/", views.ConfirmUpload.as_view(), name="confirm-upload"),
    path("<int:pk>/discard/", views.DiscardUpload.as_view(), name="discard-upload"),
]
