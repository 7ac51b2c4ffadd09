from django.urls import path

from settlement.afrr import views

urlpatterns = [
    path("control-quality/", views.DayList.as_view(), name="control-days"),
    path("control-quality/<int:pk>/", views.DayPage.as_view(), name="control-day"),
    path("control-quality/<int:pk>/explain/", views.Explain.as_view(), name="explain-control-day"),
    path("prequalification-tests/", views.TestList.as_view(), name="prequalification-tests"),
    path("prequalification-tests/new/", views.NewTest.as_view(), name="new-prequalification-test"),
    path("prequalification-tests/<int:pk>/", views.TestPage.as_view(), name="prequalification-test"),
    path("prequalification-tests/<int:pk>/report/", views.TestReport.as_view(), name="prequalification-report"),
    path("prequalification-tests/<int:pk>/samples.csv", views.TestSamples.as_view(), name="prequalification-samples"),
]
