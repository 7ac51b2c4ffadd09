"""Logging in through an OpenID Connect provider, by the e-mail address that it has verified."""

import logging
from typing import Any, NoReturn

from allauth.core import ratelimit
from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from allauth.socialaccount.models import SocialLogin
from allauth.socialaccount.providers.base import AuthProcess
from allauth.socialaccount.providers.openid_connect import views as allauth
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_POST

from foundation.problems import Refused
from registry.invitations.accepting import account_for_verified_address

log = logging.getLogger(__name__)


def provider_name() -> str:
    """Empty if the hub has no provider."""
    return next((str(app["name"]) for app in settings.SOCIALACCOUNT_PROVIDERS["openid_connect"]["APPS"]), "")


class OpenIdAdapter(DefaultSocialAccountAdapter):
    def pre_social_login(self, request: HttpRequest, sociallogin: SocialLogin) -> None:
        verified = [address.email for address in sociallogin.email_addresses if address.verified]
        try:
            if not verified:
                raise Refused(_("Your provider has not verified your e-mail address, so it cannot log you in here."))
            name = sociallogin.account.get_provider_account().get_user_data().get("name") or ""
            sociallogin.user = account_for_verified_address(verified[0], name=str(name), now=timezone.now())
        except Refused as refusal:
            raise ImmediateHttpResponse(_back(request, refusal.message)) from refusal
        # Allauth can also tie a provider's account to whoever is logged in, whatever its address.
        sociallogin.state["process"] = AuthProcess.LOGIN

    def on_authentication_error(self, request: HttpRequest, provider: Any, **details: Any) -> NoReturn:
        raise ImmediateHttpResponse(_failed(request, details.get("exception")))


@login_not_required
@require_POST
def start(request: HttpRequest, provider_id: str) -> HttpResponse:
    return ratelimit.consume_or_429(request, action="login") or _ask_provider(allauth.login, request, provider_id)


@login_not_required
@require_GET
def finish(request: HttpRequest, provider_id: str) -> HttpResponse:
    return _ask_provider(allauth.callback, request, provider_id)


def _ask_provider(view: Any, request: HttpRequest, provider_id: str) -> HttpResponse:
    try:
        return view(request, provider_id)
    except (OSError, KeyError) as error:  # the provider is down, or its answer lacks something
        return _failed(request, error)


def _failed(request: HttpRequest, cause: Exception | None) -> HttpResponse:
    if cause:
        log.warning("OpenID Connect failed: %r", cause)
    return _back(request, _("Logging in through your provider did not succeed. Try again."))


def _back(request: HttpRequest, message: str) -> HttpResponse:
    messages.error(request, message)
    return redirect("account_login")
