"""What the frame around every page needs."""

from functools import cache
from typing import Any

from django.conf import settings
from django.http import HttpRequest

from foundation.outbox.operations import mail_arrives
from registry.accounts.demo import accounts_by_role
from registry.accounts.openid import provider_name
from registry.portal.middleware import lacks_second_factor


def frame(request: HttpRequest) -> dict[str, Any]:
    """Templates call the functions, so a page without the frame does not pay for them."""
    actor = getattr(request, "actor", None)
    held_up = lacks_second_factor(request)
    return {
        "layout": "portal/frame.html" if actor and not held_up else "pages/entrance.html",
        "lacks_second_factor": held_up,
        "entrance_links": "portal/entrance_links.html",
        "languages": settings.LANGUAGES,
        "openid_provider": provider_name(),
        "mail_arrives": mail_arrives,
        "demo": settings.DEMO,
        "demo_accounts": cache(accounts_by_role) if settings.DEMO else [],
    }
