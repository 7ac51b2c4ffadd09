from collections.abc import Iterator
from typing import Any

from django.db.models import Model
from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages.parts import Action
from onboarding.requests.models import Request
from registry.models import Service
from registry.portal.extras import Extra
from registry.portal.views import DetailPage, ListPage
from registry.terms import Role
from settlement.activations.models import Activation
from settlement.months.exclusions.operations import looking_back


def _ask(**query: str) -> Action:
    return Action(_("Ask to exclude a day"), reverse("ask-exclusion", query=query))


class InTheQueue(Extra):
    def list_actions(self, page: ListPage[Any]) -> Iterator[Action]:
        yield _ask()


class AtAPoint(Extra):
    """On a service's page, and on that of a point in an activation."""

    def actions(self, page: DetailPage[Any]) -> Iterator[Action]:
        if page.actor.role is not Role.FSP:
            return
        ean = page.object.delivery_point.ean if isinstance(page.object, Service) else page.kwargs.get("ean")
        if ean and looking_back(page.actor).filter(delivery_point__ean=ean).exists():
            yield _ask(ean=ean)


EXTRAS: dict[type[Model], list[Extra]] = {Request: [InTheQueue()], Service: [AtAPoint()], Activation: [AtAPoint()]}
