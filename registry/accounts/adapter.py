"""Where django-allauth must behave otherwise than it would."""

import time
from typing import Any

from allauth.account import app_settings
from allauth.account.adapter import DefaultAccountAdapter
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from foundation.addresses import absolute_url
from registry.accounts.demo import is_demo
from registry.accounts.mailing import write_to_person
from registry.accounts.models import User

_LOGGED_IN_AT = "logged_in_at"
_NEW_PASSWORD = _("Your FlexHub password was changed")
_WARNINGS = {
    "account/email/password_changed": _NEW_PASSWORD,
    "account/email/password_reset": _NEW_PASSWORD,
    "mfa/email/totp_activated": _("A second factor now protects your FlexHub account"),
    "mfa/email/totp_deactivated": _("Your FlexHub account no longer has a second factor"),
}


class AccountAdapter(DefaultAccountAdapter):
    error_messages = DefaultAccountAdapter.error_messages | {
        "email_password_mismatch": _("This e-mail address and password do not match an account."),
        "too_many_login_attempts": _("Too many failed attempts. Wait five minutes, then try again."),
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("home")

    def login(self, request: HttpRequest, user: User) -> None:
        super().login(request, user)
        request.session[_LOGGED_IN_AT] = time.time()

    def is_reauthentication_required(self, *, app: str, **kwargs: Any) -> bool:
        """Not right after logging in, nor for someone who has only OpenID Connect to show who they are."""
        age = time.time() - self.request.session.get(_LOGGED_IN_AT, 0)
        return (
            age > app_settings.REAUTHENTICATION_TIMEOUT
            and super().is_reauthentication_required(app=app, **kwargs)
            and bool(self.get_reauthentication_methods(self.request.user))
        )

    def get_reset_password_from_key_url(self, key: str) -> str:
        user, _dash, secret = key.partition("-")
        return absolute_url(reverse("account_reset_password_from_key", args=[user, secret]))

    def send_password_reset_mail(self, user: User, email: str, context: dict[str, Any]) -> None:
        if not is_demo(user):
            write_to_person(
                user,
                lambda: str(_("Choose a new FlexHub password")),
                lambda: str(_("Follow this link to choose a new password. It works once, for two hours.")),
                lambda: context["password_reset_url"],
                lambda: str(_("If you did not ask for this, you need do nothing: your password stays as it is.")),
            )

    def send_notification_mail(self, template_prefix: str, user: User, *args: Any, **kwargs: Any) -> None:
        if subject := _WARNINGS.get(template_prefix):
            write_to_person(
                user,
                lambda: str(subject),
                lambda: str(_("If you did not do this yourself, tell the hub's operator at once.")),
            )

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        # Allauth counts per host name too, which gives a fresh set of attempts for each way of spelling the hub's.
        return credentials.get("email", "").lower()
