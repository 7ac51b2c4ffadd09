"""An FSP's new submeters, which the register only shows to it once they have a service."""

from collections.abc import Iterator
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.parts import Item, Items, Part, Section
from onboarding.requests.models import Request, RequestKind, State
from registry.models import DeliveryPoint
from registry.portal.extras import Extra
from registry.portal.views import ListPage
from registry.terms import Role

_NEWEST = 20


class NewSubmeters(Extra):
    def list_sections(self, page: ListPage[Any]) -> Iterator[Part]:
        if page.actor.role is not Role.FSP:
            return
        installed = Request.visible_to(page.actor).filter(kind=RequestKind.SUBMETER, state=State.APPROVED)
        unused = installed.exclude(ean__in=DeliveryPoint.visible_to(page.actor).values("ean")).order_by("-pk")
        items = [
            Item(formats.code(ean), reverse("onboard-point", args=[ean]), measures)
            for ean, measures in unused.values_list("ean", "submeterrequest__measures")[:_NEWEST]
        ]
        if items:
            intro = _("They join the list once you have a service on them. Open one to see what it still needs.")
            yield Section(_("Your new submeters"), Items(items), intro=intro)
