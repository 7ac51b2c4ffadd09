from django.urls import path

from settlement.sftp import views

urlpatterns = [
    path("sftp-keys/", views.KeyList.as_view(), name="sftp-keys"),
    path("sftp-keys/new/", views.AddKey.as_view(), name="add-sftp-key"),
    path("sftp-keys/<int:pk>/", views.KeyPage.as_view(), name="sftp-key"),
    path("sftp-keys/<int:pk>/revoke/", views.RevokeKey.as_view(), name="revoke-sftp-key"),
]
