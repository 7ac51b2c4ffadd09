from django.urls import path

from registry.invitations import joining, views

urlpatterns = [
    path("invitations/new/", views.Invite.as_view(), name="invite"),
    path("invitations/<int:pk>/", views.InvitationPage.as_view(), name="invitation"),
    path("invitations/<int:pk>/again/", views.InviteAgain.as_view(), name="invite-again"),
    path("invitations/<int:pk>/withdraw/", views.Withdraw.as_view(), name="withdraw-invitation"),
    path("join/<slug:secret>/", joining.Join.as_view(), name="join"),
]
