"""Passwords, the second factor, OpenID Connect, and the limits on public routes."""

import os
from typing import Any

from django.core.exceptions import ImproperlyConfigured

from flexhub.settings.reading import web_address

AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
_VALIDATORS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_VALIDATORS}.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": f"{_VALIDATORS}.UserAttributeSimilarityValidator", "OPTIONS": {"user_attributes": ["email", "name"]}},
    {"NAME": f"{_VALIDATORS}.CommonPasswordValidator"},
    {"NAME": f"{_VALIDATORS}.NumericPasswordValidator"},
]
PASSWORD_RESET_TIMEOUT = 2 * 3600
LOGIN_URL = ACCOUNT_LOGOUT_REDIRECT_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
ACCOUNT_ADAPTER = "registry.accounts.adapter.AccountAdapter"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*", "password2*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_REAUTHENTICATION_METHODS = ["password", "mfa"]
ACCOUNT_SESSION_REMEMBER = False
ACCOUNT_RATE_LIMITS = {
    "login": "60/m/ip",
    "login_failed": "20/m/ip,5/5m/key",
    "reset_password": "20/m/ip,5/h/key",
    "reset_password_from_key": "20/m/ip",
    "apply": "10/h/ip,3/h/key",
    "use_link": "20/m/ip",
}

MFA_ADAPTER = "registry.accounts.second_factor.SecondFactorAdapter"
MFA_TOTP_ISSUER = "FlexHub"
# A code that was read off just before it changed still counts.
MFA_TOTP_TOLERANCE = 1
# There is no open sign-up, and allauth keeps no record of how an invitation proved the address.
MFA_ALLOW_UNVERIFIED_EMAIL = True


def _provider() -> list[dict[str, Any]]:
    issuer, client, secret, name = (
        os.environ.get(f"FLEXHUB_OIDC_{key}", "").strip() for key in ("ISSUER", "CLIENT_ID", "CLIENT_SECRET", "NAME")
    )
    if not (issuer or client or secret):
        return []
    if not (issuer and client and secret):
        raise ImproperlyConfigured("Set FLEXHUB_OIDC_ISSUER, FLEXHUB_OIDC_CLIENT_ID and FLEXHUB_OIDC_CLIENT_SECRET.")
    address = web_address("FLEXHUB_OIDC_ISSUER", issuer)
    # The provider's word is trusted because of the connection that it comes over.
    if address.scheme != "https" and address.hostname not in ("localhost", "127.0.0.1", "::1"):
        raise ImproperlyConfigured("FLEXHUB_OIDC_ISSUER must start with https://.")
    options = {"server_url": issuer.rstrip("/"), "oauth_pkce_enabled": True}
    name = name or str(address.hostname)
    return [{"provider_id": "oidc", "name": name, "client_id": client, "secret": secret, "settings": options}]


SOCIALACCOUNT_ADAPTER = "registry.accounts.openid.OpenIdAdapter"
SOCIALACCOUNT_PROVIDERS = {"openid_connect": {"APPS": _provider()}}
