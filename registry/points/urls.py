from django.urls import path

from registry.points import editing, views

urlpatterns = [
    path("head-points/", views.HeadPointList.as_view(), name="head-points"),
    path("head-points/new/", editing.AddConnection.as_view(), name="add-connection"),
    path("head-points/<slug:ean>/", views.HeadPointPage.as_view(), name="head-point"),
    path("head-points/<slug:ean>/change/", editing.ChangeConnection.as_view(), name="change-connection"),
    path("head-points/<slug:ean>/end/", editing.EndConnection.as_view(), name="end-connection"),
    path("delivery-points/", views.DeliveryPointList.as_view(), name="delivery-points"),
    path("delivery-points/<slug:ean>/", views.DeliveryPointPage.as_view(), name="delivery-point"),
    path("supply-contracts/", views.SupplyList.as_view(), name="supply-contracts"),
    path("supply-contracts/new/", editing.AddSupplyContract.as_view(), name="add-supply-contract"),
    path("supply-contracts/<int:pk>/", views.SupplyPage.as_view(), name="supply-contract"),
    path("supply-contracts/<int:pk>/change/", editing.ChangeSupplyContract.as_view(), name="change-supply-contract"),
    path("supply-contracts/<int:pk>/end/", editing.EndSupplyContract.as_view(), name="end-supply-contract"),
    path("customers/", views.CustomerList.as_view(), name="customers"),
]
