from django.urls import path

from onboarding.ccc import pages
from onboarding.ccc import views as ccc
from onboarding.nfs import views as nfs
from onboarding.path import views
from onboarding.submeters import views as submeters

urlpatterns = [
    path("onboard/", views.PlanList.as_view(), name="onboard"),
    path("onboard/new/", views.Begin.as_view(), name="begin-point"),
    path("onboard/<slug:ean>/", views.PathPage.as_view(), name="onboard-point"),
    path("onboard/<slug:ean>/choices/", views.ChangePlan.as_view(), name="plan-point"),
    path("onboard/<slug:ean>/drop/", views.DropPlan.as_view(), name="drop-point"),
    path("requests/<int:pk>/inadmissible/", pages.FindInadmissible.as_view(), name="find-inadmissible"),
    path("ccc/new/", ccc.NewCcc.as_view(), name="new-ccc"),
    path("ccc/<int:pk>/edit/", ccc.EditCcc.as_view(), name="edit-ccc"),
    path("ccc/<int:pk>/deliver/", ccc.DeliverCcc.as_view(), name="deliver-ccc"),
    path("ccc/<int:pk>/offer-signed/", ccc.OfferSigned.as_view(), name="offer-signed"),
    path("ccc/<int:pk>/pdf/", ccc.CccPdf.as_view(), name="ccc-pdf"),
    path("nfs/new/", nfs.NewNfs.as_view(), name="new-nfs"),
    path("nfs/<int:pk>/edit/", nfs.EditNfs.as_view(), name="edit-nfs"),
    path("nfs/<int:pk>/assets/new/", nfs.AddAsset.as_view(), name="add-asset"),
    path("nfs/<int:request_id>/assets/<int:pk>/", nfs.EditAsset.as_view(), name="edit-asset"),
    path("nfs/<int:request_id>/assets/<int:pk>/remove/", nfs.RemoveAsset.as_view(), name="remove-asset"),
    path("nfs/<int:pk>/complete/", nfs.FindComplete.as_view(), name="find-complete"),
    path("nfs/<int:pk>/fee/", nfs.RecordFee.as_view(), name="nfs-fee"),
    path("nfs/<int:pk>/decide/", nfs.DecideNfs.as_view(), name="decide-nfs"),
    path("nfs/<int:pk>/pdf/", nfs.NfsPdf.as_view(), name="nfs-pdf"),
    path("submeters/new/", submeters.NewSubmeter.as_view(), name="new-submeter"),
    path("submeters/range/", submeters.StateRange.as_view(), name="ean-range"),
    path("submeters/<int:pk>/edit/", submeters.EditSubmeter.as_view(), name="edit-submeter"),
    path("submeters/<int:pk>/offer/", submeters.OfferSubmeter.as_view(), name="offer-submeter"),
    path("submeters/<int:pk>/install/", submeters.InstallSubmeter.as_view(), name="install-submeter"),
]
