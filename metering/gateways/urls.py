from django.urls import path

from metering.gateways import endpoint_views as endpoints
from metering.gateways import model_views as models
from metering.gateways import views

urlpatterns = [
    path("gateway-models/", models.ModelList.as_view(), name="gateway-models"),
    path("gateway-models/new/", models.NewModel.as_view(), name="new-gateway-model"),
    path("gateway-models/<int:pk>/", models.ModelPage.as_view(), name="gateway-model"),
    path("gateway-models/<int:pk>/papers/", models.Papers.as_view(), name="gateway-model-papers"),
    path("gateway-models/<int:pk>/approve/", models.ApproveModel.as_view(), name="approve-gateway-model"),
    path("gateway-models/<int:pk>/refuse/", models.RefuseModel.as_view(), name="refuse-gateway-model"),
    path("gateways/", views.GatewayList.as_view(), name="gateways"),
    path("gateways/new/", views.NewGateway.as_view(), name="new-gateway"),
    path("gateways/<int:pk>/", views.GatewayPage.as_view(), name="gateway"),
    path("gateways/<int:pk>/heartbeat/", views.SendHeartbeat.as_view(), name="send-heartbeat"),
    path("gateways/<int:pk>/retire/", views.RetireGateway.as_view(), name="retire-gateway"),
    path("gateways/<int:pk>/order-certificate/", views.OrderCertificate.as_view(), name="order-certificate"),
    path("gateways/<int:pk>/certificate/", views.FetchCertificate.as_view(), name="fetch-certificate"),
    path("gateway-certificates/<int:pk>/revoke/", views.RevokeCertificate.as_view(), name="revoke-certificate"),
    path("endpoints/", endpoints.EndpointList.as_view(), name="endpoints"),
    path("endpoints/new/", endpoints.NewEndpoint.as_view(), name="new-endpoint"),
    path("endpoints/<int:pk>/", endpoints.EndpointPage.as_view(), name="endpoint"),
    path("endpoints/<int:pk>/designation/", endpoints.Designation.as_view(), name="endpoint-designation"),
    path("endpoints/<int:pk>/approve/", endpoints.ApproveEndpoint.as_view(), name="approve-endpoint"),
    path("endpoints/<int:pk>/refuse/", endpoints.RefuseEndpoint.as_view(), name="refuse-endpoint"),
    path("endpoints/<int:pk>/link/", endpoints.LinkEndpoint.as_view(), name="link-endpoint"),
    path("endpoints/<int:pk>/unlink/", endpoints.UnlinkEndpoint.as_view(), name="unlink-endpoint"),
    path("endpoints/<int:pk>/device/", endpoints.RecordDevice.as_view(), name="record-device"),
    path("endpoints/<int:pk>/end/", endpoints.EndEndpoint.as_view(), name="end-endpoint"),
]
