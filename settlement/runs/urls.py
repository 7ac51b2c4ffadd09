from django.urls import path

from settlement.runs import views

urlpatterns = [
    path("runs/", views.RunList.as_view(), name="runs"),
    path("runs/new/", views.StartRun.as_view(), name="start-run"),
    path("runs/<int:pk>/", views.RunPage.as_view(), name="run"),
    path("runs/<int:pk>/confirm/", views.ConfirmRun.as_view(), name="confirm-run"),
    path("runs/<int:pk>/object/", views.ObjectToRun.as_view(), name="object-run"),
    path("runs/<int:pk>/publish/", views.PublishRun.as_view(), name="publish-run"),
]
