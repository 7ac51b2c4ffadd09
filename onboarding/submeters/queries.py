"""What the conditions of a service need to know of submeters. A loaded submeter counts as real and MID-compliant."""

from collections.abc import Collection

from registry.models import Submeter
from registry.terms import Product

VIRTUAL_ABOVE_W = 100_000


def without_mid(eans: Collection[str]) -> set[str]:
    return _among(eans, mid_meter=False)


def virtual(eans: Collection[str]) -> set[str]:
    return _among(eans, virtual=True)


def may_be_virtual(product: str, power_w: int) -> bool:
    return product == Product.MFRR and power_w > VIRTUAL_ABOVE_W


def _among(eans: Collection[str], **recorded: bool) -> set[str]:
    meters = Submeter.objects.filter(delivery_point__ean__in=eans, **recorded)
    return set(meters.values_list("delivery_point__ean", flat=True))
