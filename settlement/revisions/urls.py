from django.urls import path

from settlement.revisions.aside_views import SetRunAside
from settlement.revisions.changes import views as changes
from settlement.revisions.disputes import views as disputes
from settlement.revisions.yearly import views as yearly

urlpatterns = [
    path("corrections/", changes.CorrectionList.as_view(), name="corrections"),
    path("corrections/<int:pk>/", changes.CorrectionPage.as_view(), name="correction"),
    path("corrections/<int:pk>/quarters/", changes.Quarters.as_view(), name="correction-quarters"),
    path(
        "corrections/<int:pk>/activations/<int:activation>/",
        changes.ActivationChangePage.as_view(),
        name="activation-change",
    ),
    path("corrections/points/<int:pk>/", changes.PointChangePage.as_view(), name="point-change"),
    path("corrections/portfolios/<int:pk>/", changes.PortfolioChangePage.as_view(), name="portfolio-change"),
    path("corrections/perimeters/<int:pk>/", changes.PerimeterChangePage.as_view(), name="perimeter-change"),
    path("runs/<int:pk>/set-aside/", SetRunAside.as_view(), name="set-run-aside"),
    path("disputes/", disputes.DisputeList.as_view(), name="disputes"),
    path("disputes/new/<int:pk>/<slug:ean>/", disputes.DisputeVolume.as_view(), name="dispute-volume"),
    path("disputes/<int:pk>/", disputes.DisputePage.as_view(), name="dispute"),
    path("disputes/<int:pk>/write/", disputes.WriteInDispute.as_view(), name="write-in-dispute"),
    path("disputes/<int:pk>/decide/", disputes.DecideDispute.as_view(), name="decide-dispute"),
    path("disputes/<int:pk>/withdraw/", disputes.WithdrawDispute.as_view(), name="withdraw-dispute"),
    path("yearly-checks/", yearly.CheckList.as_view(), name="yearly-checks"),
    path("yearly-checks/new/", yearly.StartCheck.as_view(), name="start-yearly-check"),
    path("yearly-checks/<int:year>/", yearly.CheckPage.as_view(), name="yearly-check"),
    path("yearly-checks/<int:year>/repeat/", yearly.RepeatCheck.as_view(), name="repeat-yearly-check"),
    path("yearly-checks/<int:year>/close/", yearly.CloseCheck.as_view(), name="close-yearly-check"),
]
