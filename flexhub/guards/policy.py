"""The content security policy of `settings.CONTENT_SECURITY_POLICY`, and its one exception."""

from urllib.parse import urlsplit

from csp.middleware import CSPMiddleware, PolicyParts
from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

OFFER_THE_PROVIDER = {"account_login", "join"}


class ContentSecurityPolicy(CSPMiddleware):
    def get_policy_parts(
        self, request: HttpRequest, response: HttpResponseBase, report_only: bool = False
    ) -> PolicyParts:
        parts = super().get_policy_parts(request, response, report_only)
        if not report_only and request.resolver_match and request.resolver_match.url_name in OFFER_THE_PROVIDER:
            for provider in settings.SOCIALACCOUNT_PROVIDERS["openid_connect"]["APPS"]:
                # Browsers hold a form's redirects to the policy too, and a provider may pass people on to another.
                issuer = urlsplit(provider["settings"]["server_url"])
                parts.update = {"form-action": ["https:", f"{issuer.scheme}://{issuer.netloc}"]}
        return parts
