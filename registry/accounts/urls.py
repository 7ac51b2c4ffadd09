"""Only those of allauth's pages that the hub offers, under allauth's names."""

from allauth.account import views as allauth
from allauth.mfa.base import views as mfa
from allauth.mfa.recovery_codes import views as codes
from allauth.mfa.totp import views as totp
from django.urls import path, re_path

from registry.accounts import openid, views

_PROVIDER = {"provider_id": "oidc"}

urlpatterns = [
    path("login/", allauth.login, name="account_login"),
    path("login/code/", views.ask_second_factor, name="mfa_authenticate"),
    path("logout/", allauth.logout, name="account_logout"),
    path("inactive/", allauth.account_inactive, name="account_inactive"),
    path("oidc/login/", openid.start, _PROVIDER, name="openid_connect_login"),
    path("oidc/callback/", openid.finish, _PROVIDER, name="openid_connect_callback"),
    path("profile/", views.Profile.as_view(), name="profile"),
    path("language/", views.set_language, name="set-language"),
    path("password/change/", views.change_password, name="account_change_password"),
    path("password/reset/", allauth.password_reset, name="account_reset_password"),
    path("password/reset/sent/", allauth.password_reset_done, name="account_reset_password_done"),
    path("password/reset/done/", allauth.password_reset_from_key_done, name="account_reset_password_from_key_done"),
    re_path(
        r"^password/new/(?P<uidb36>[0-9A-Za-z]{1,12})-(?P<key>[-0-9a-z]+)/$",
        allauth.password_reset_from_key,
        name="account_reset_password_from_key",
    ),
    path("confirm/password/", allauth.reauthenticate, name="account_reauthenticate"),
    path("confirm/code/", mfa.reauthenticate, name="mfa_reauthenticate"),
    path("second-factor/", mfa.index, name="mfa_index"),
    path("second-factor/set-up/", views.set_up_second_factor, name="mfa_activate_totp"),
    path("second-factor/remove/", totp.deactivate_totp, name="mfa_deactivate_totp"),
    path("second-factor/codes/", codes.view_recovery_codes, name="mfa_view_recovery_codes"),
    path("second-factor/codes/new/", codes.generate_recovery_codes, name="mfa_generate_recovery_codes"),
    path("second-factor/codes/download/", codes.download_recovery_codes, name="mfa_download_recovery_codes"),
    path("roles/<int:pk>/", views.switch_role, name="switch-role"),
    path("demo/<int:pk>/", views.demo_login, name="demo-login"),
]
