from django.urls import path

from settlement.activations import views as activations
from settlement.files import views as files
from settlement.runs import views as runs

urlpatterns = [
    path("activations/", activations.ActivationList.as_view(), name="activations"),
    path("activations/<int:pk>/", activations.ActivationPage.as_view(), name="activation"),
    path("activations/<int:pk>/points/<slug:ean>/", activations.PointPage.as_view(), name="activation-point"),
    path("files/", files.FileList.as_view(), name="files"),
    path("files/<str:name>", files.Download.as_view(), name="file"),
    path("runs/", runs.RunList.as_view(), name="runs"),
    path("runs/new/", runs.StartRun.as_view(), name="start-run"),
    path("runs/<int:pk>/", runs.RunPage.as_view(), name="run"),
    path("runs/<int:pk>/confirm/", runs.ConfirmRun.as_view(), name="confirm-run"),
    path("runs/<int:pk>/publish/", runs.PublishRun.as_view(), name="publish-run"),
]
