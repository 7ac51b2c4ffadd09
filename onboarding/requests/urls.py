from django.urls import path

from onboarding.requests import queue, steps, views

urlpatterns = [
    path("requests/", queue.RequestList.as_view(), name="requests"),
    path("requests/approve/", queue.ApproveMany.as_view(), name="approve-requests"),
    path("requests/refuse/", queue.RefuseMany.as_view(), name="refuse-requests"),
    path("requests/assign/", queue.AssignMany.as_view(), name="assign-requests"),
    path("requests/reconsider/", steps.ReconsiderAtPoint.as_view(), name="reconsider-point"),
    path("requests/<int:pk>/", views.RequestPage.as_view(), name="request"),
    path("requests/<int:pk>/send/", steps.Send.as_view(), name="send-request"),
    path("requests/<int:pk>/question/", steps.Question.as_view(), name="question-request"),
    path("requests/<int:pk>/answer/", steps.Answer.as_view(), name="answer-request"),
    path("requests/<int:pk>/approve/", steps.Approve.as_view(), name="approve-request"),
    path("requests/<int:pk>/refuse/", steps.Refuse.as_view(), name="refuse-request"),
    path("requests/<int:pk>/withdraw/", steps.Withdraw.as_view(), name="withdraw-request"),
    path("requests/<int:pk>/comment/", steps.AddComment.as_view(), name="comment-request"),
    path("requests/<int:pk>/assign/", steps.Assign.as_view(), name="assign-request"),
    path("requests/<int:pk>/reconsider/", steps.Reconsider.as_view(), name="reconsider-request"),
]
