"""Which steps of which product a reader asks for."""

from datetime import datetime, timedelta

from foundation.steps import STEPS_PER_QUARTER, step_of
from metering.gateways.models import Endpoint
from metering.realtime.messages import TYPES
from metering.realtime.streams import steps_between
from registry.models import Service
from registry.terms import Product

USUAL = timedelta(minutes=15)


def steps_asked(start: datetime | None, end: datetime | None, now: datetime) -> range:
    """A quarter of an hour, where one end is left out. With neither, the last."""
    if start:
        return steps_between(start, end or start + USUAL)
    return steps_between(end - USUAL, end) if end else range(step_of(now) - STEPS_PER_QUARTER, step_of(now))


def products_of(endpoint: Endpoint) -> list[str]:
    """aFRR first."""
    own = Service.objects.filter(fsp=endpoint.fsp_id, delivery_point__ean=endpoint.ean, product__in=list(TYPES))
    found = set(own.values_list("product", flat=True)) or {Product.AFRR}
    return [str(product) for product in TYPES if product in found]
