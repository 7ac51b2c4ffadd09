"""How a service and its terms read on a page."""

from collections.abc import Iterator
from datetime import date

from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.parts import Fact, Link
from onboarding.requests.models import Request
from onboarding.services.models import STATED, StatedTerms
from registry.access import Actor
from registry.models import Service
from registry.terms import Product

FOR_CRM = STATED[STATED.index("existing") :]


def yes_or_no(value: bool) -> str:
    return _("Yes") if value else _("No")


def stated_facts(terms: StatedTerms, product: str) -> Iterator[Fact]:
    """Those that are filled in, and bear on the product."""
    for name in STATED:
        value = getattr(terms, name)
        if value is None or value == "" or (name in FOR_CRM and product != Product.CRM):
            continue
        shown = yes_or_no(value) if isinstance(value, bool) else formats.kw(value) if isinstance(value, int) else value
        yield Fact(capfirst(str(StatedTerms._meta.get_field(name).verbose_name)), shown)  # type: ignore[union-attr]


def service_facts(actor: Actor, request: Request, day: date | None) -> Iterator[Fact]:
    """A link to the period of the request's service that holds this day, or else to its last."""
    services = Service.visible_to(actor).filter(delivery_point__ean=request.ean, product=request.product)
    services = services.filter(fsp=request.fsp_id).order_by("-period")
    if service := (day and services.filter(period__contains=day).first()) or services.first():
        yield Fact(_("Service"), Link(formats.period(service.period), reverse("service", args=[service.pk])))
