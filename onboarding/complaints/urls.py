from django.urls import path

from onboarding.complaints import views

urlpatterns = [
    path("complaints/", views.ComplaintList.as_view(), name="complaints"),
    path("complaints/<int:pk>/", views.ComplaintPage.as_view(), name="complaint"),
    path("complaints/<int:pk>/answer/", views.AnswerComplaint.as_view(), name="answer-complaint"),
    path("requests/<int:pk>/complain/", views.Complain.as_view(), name="complain"),
]
