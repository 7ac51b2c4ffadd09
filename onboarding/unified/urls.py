from django.urls import path

from onboarding.unified import views

urlpatterns = [
    path("", views.UnifiedList.as_view(), name="unified-requests"),
    path("new/", views.NewUnifiedRequest.as_view(), name="new-unified-request"),
    path("<int:request_id>/mandate/", views.MandateDownload.as_view(), name="unified-mandate"),
    path("answers/<int:pk>.csv", views.AnswerDownload.as_view(suffix="csv"), name="unified-answers-csv"),
    path("answers/<int:pk>.xlsx", views.AnswerDownload.as_view(suffix="xlsx"), name="unified-answers-xlsx"),
]
