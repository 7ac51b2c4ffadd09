from django.urls import path

from registry.tokens import views

urlpatterns = [
    path("", views.TokenList.as_view(), name="tokens"),
    path("new/", views.CreateToken.as_view(), name="create-token"),
    path("<int:pk>/", views.TokenPage.as_view(), name="token"),
    path("<int:pk>/revoke/", views.RevokeToken.as_view(), name="revoke-token"),
]
