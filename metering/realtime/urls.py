from django.urls import path

from metering.realtime import stream_views, views

urlpatterns = [
    path("gateway-errors/", views.ErrorList.as_view(), name="gateway-errors"),
    path("gateway-errors/<int:pk>/", views.ErrorPage.as_view(), name="gateway-error"),
    path("check-message/", views.CheckMessage.as_view(), name="check-message"),
    path("fallback-files/", views.FallbackList.as_view(), name="fallbacks"),
    path("endpoints/<int:pk>/ask-fallback/", views.AskFallback.as_view(), name="ask-fallback"),
    path("endpoints/<int:pk>/samples/", stream_views.OfAnEndpoint.as_view(), name="endpoint-samples"),
    path("groups/<slug:ean>/samples/", stream_views.OfAGroup.as_view(), name="group-samples"),
]
