"""The register's part of the home page."""

from collections.abc import Iterator
from datetime import date

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.parts import Figure
from registry.access import Actor
from registry.agreements import panels as agreements
from registry.models import HeadPoint, Party, Service
from registry.people import panels as people
from registry.portal.home import Todo
from registry.terms import GRID_ROLES, Role
from registry.uploads import panels as uploads


def panels(actor: Actor, today: date) -> Iterator[Todo | Figure]:
    yield from agreements.panels(actor, today)
    yield from people.panels(actor, today)
    yield from uploads.panels(actor, today)
    if actor.role in Service.grants(actor):
        in_force = Service.visible_to(actor).filter(period__contains=today).count()
        yield Figure(
            _("Services in force"), formats.number(in_force), _("On %s") % formats.day(today), reverse("pools")
        )
    if actor.role in (Role.DSO, Role.CDSO) and not HeadPoint.visible_to(actor).exists():
        yield Todo(_("Upload your connections"), reverse("new-upload", args=["connections"]))
    parties = Party.visible_to(actor).count()
    if actor.role not in (*GRID_ROLES, Role.FRP, Role.REGULATOR):  # their row of figures is full
        yield Figure(_("Market parties"), formats.number(parties), _("In the register"), reverse("parties"))
    if not parties and actor.role is Role.OPERATOR:
        yield Todo(
            _("Bring in the market"),
            reverse("parties"),
            _("Add its parties, or load a market folder with the command “flexhub load”."),
        )
