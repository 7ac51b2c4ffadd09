"""What the frame around every page needs."""

from functools import cache, partial
from typing import Any

from django.conf import settings
from django.http import HttpRequest

from registry.accounts.demo import accounts_by_role
from registry.portal.menu import menu


def frame(request: HttpRequest) -> dict[str, Any]:
    """Templates call the functions, so a page without the frame does not pay for them."""
    actor = getattr(request, "actor", None)
    return {
        "layout": "portal/frame.html" if actor else "pages/entrance.html",
        "menu": partial(menu, actor) if actor else [],
        "demo": settings.DEMO,
        "demo_accounts": cache(accounts_by_role) if settings.DEMO else [],
    }
