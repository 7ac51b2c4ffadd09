"""The requests at a point, on the register's pages."""

from collections.abc import Iterator
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.parts import Item, Items, Link, Part, Section
from onboarding.requests import showing
from onboarding.requests.models import Request
from onboarding.requests.queries import numbered
from registry.models import Service
from registry.portal.extras import Extra
from registry.portal.guards import may_open
from registry.portal.views import DetailPage

_NEWEST = 5


class RequestsAtPoint(Extra):
    def sections(self, page: DetailPage[Any]) -> Iterator[Part]:
        row = page.object
        ean = row.delivery_point.ean if isinstance(row, Service) else row.ean
        requests = Request.visible_to(page.actor).filter(numbered(ean)).order_by("-pk")[:_NEWEST]
        items = [
            Item(str(one), showing.request_url(one), formats.day(one.received_on), showing.state_badge(one))
            for one in requests
        ]
        more = Link(_("All its requests"), f"{reverse('requests')}?q={ean}") if items else None
        if may_open(page.actor, url := f"{reverse('reconsider-point')}?ean={ean}"):
            items.append(Item(_("Ask to reconsider a decision"), url, _("Such as a removal or a limit at this point.")))
        if items:
            yield Section(_("Requests"), Items(items), more=more)
