from django.urls import path

from flexhub.reports.figures.views import FiguresPage
from flexhub.reports.levels.views import DeadlineList, LevelsPage
from flexhub.reports.monthly import views as monthly
from flexhub.reports.uptime import views as uptime
from flexhub.reports.views import Index

urlpatterns = [
    path("reports/", Index.as_view(), name="reports"),
    path("reports/monthly/", monthly.ReportList.as_view(), name="monthly-reports"),
    path("reports/monthly/<int:pk>/", monthly.ReportPage.as_view(), name="monthly-report"),
    path("reports/monthly/<int:pk>/points/", monthly.PointsPage.as_view(), name="monthly-report-points"),
    path("reports/monthly/<int:pk>/volumes/", monthly.VolumesPage.as_view(), name="monthly-report-volumes"),
    path("reports/monthly/<int:pk>/download/", monthly.Download.as_view(), name="monthly-report-download"),
    path("reports/signs/<int:pk>/", monthly.SignPage.as_view(), name="baseline-sign"),
    path("reports/market/", FiguresPage.as_view(), name="market-figures"),
    path("reports/service-levels/", LevelsPage.as_view(), name="service-levels"),
    path("reports/service-levels/requests/", DeadlineList.as_view(), name="deadlines"),
    path("reports/uptime/", uptime.UptimePage.as_view(), name="uptime"),
    path("reports/uptime/announce/", uptime.Announce.as_view(), name="announce-maintenance"),
    path("reports/uptime/<int:pk>/cancel/", uptime.Cancel.as_view(), name="cancel-maintenance"),
]
