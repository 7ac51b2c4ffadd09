from django.urls import path

from settlement.activations import forms, views

urlpatterns = [
    path("activations/", views.ActivationList.as_view(), name="activations"),
    path("activations/new/", forms.RecordActivation.as_view(), name="record-activation"),
    path("activations/<int:pk>/", views.ActivationPage.as_view(), name="activation"),
    path("activations/<int:pk>/prolong/", forms.ProlongActivation.as_view(), name="prolong-activation"),
    path("activations/<int:pk>/stop/", forms.StopActivation.as_view(), name="stop-activation"),
    path("activations/<int:pk>/correct/", forms.CorrectActivation.as_view(), name="correct-activation"),
    path("activations/<int:pk>/withdraw/", forms.WithdrawActivation.as_view(), name="withdraw-activation"),
]
