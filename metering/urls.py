from django.urls import include, path

from metering.completeness import views as completeness
from metering.imports import views as imports
from metering.net_offtake import views as net_offtake
from metering.viewing import views as viewing

urlpatterns = [
    path("meter-data/", completeness.MonthPage.as_view(), name="meter-data"),
    path("meter-data/months/<str:month>/", completeness.MonthPage.as_view(), name="meter-month"),
    path("meter-data/months/<str:month>/<slug:enterprise_number>/", completeness.GapsPage.as_view(), name="meter-gaps"),
    path("meter-data/points/<slug:ean>/", viewing.PointPage.as_view(), name="meter-point"),
    path("meter-data/groups/<slug:ean>/", viewing.GroupPage.as_view(), name="meter-group"),
    path("meter-data/imports/", imports.ImportList.as_view(), name="meter-imports"),
    path("meter-data/imports/<int:pk>/", imports.ImportPage.as_view(), name="meter-import"),
    path("meter-data/net-offtake/", net_offtake.ReportPage.as_view(), name="net-offtake"),
    path("meter-data/net-offtake/rule/", net_offtake.SwitchRule.as_view(), name="switch-net-offtake"),
    path("", include("metering.gateways.urls")),
    path("", include("metering.realtime.urls")),
]
