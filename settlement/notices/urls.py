from django.urls import path

from settlement.notices import forms, sanction_views, views

urlpatterns = [
    path("activations/<int:pk>/notify/", forms.SendNotice.as_view(), name="send-notice"),
    path("activation-notices/<int:pk>/", views.NoticePage.as_view(), name="activation-notice"),
    path("notice-deadlines/", views.DeadlineList.as_view(), name="notice-deadlines"),
    path("sanctions/", sanction_views.SanctionList.as_view(), name="sanctions"),
    path("sanctions/<int:pk>/", sanction_views.SanctionPage.as_view(), name="sanction"),
    path("sanctions/<int:pk>/suspend/", sanction_views.SuspendFreeBids.as_view(), name="suspend-free-bids"),
    path("sanctions/<int:pk>/sit-out/", sanction_views.SitOut.as_view(), name="sit-out-auction"),
    path("sanctions/<int:pk>/lift/", sanction_views.LiftSanction.as_view(), name="lift-sanction"),
    path("running-totals/", views.TotalsList.as_view(), name="running-totals"),
    path("running-totals/<int:pk>/", views.TotalsPage.as_view(), name="running-total"),
]
