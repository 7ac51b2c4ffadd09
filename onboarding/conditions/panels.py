"""The hub operator's to-do while one of its lists is empty."""

from collections.abc import Iterator
from datetime import date

from django.urls import reverse
from django.utils.translation import gettext as _

from onboarding.conditions.lists import Lists
from onboarding.conditions.models import ListName
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import Role


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    if actor.role is not Role.OPERATOR:
        return
    lists, url = Lists(), reverse("operator-lists")
    if lists.is_empty(ListName.TECHNOLOGY):
        yield Todo(_("List the technologies for CRM"), url, _("Until then, no CRM service can start."))
    if lists.is_empty(ListName.DEVICE):
        yield Todo(_("List the homologated devices for aFRR"), url, _("Until then, no aFRR service can start."))
