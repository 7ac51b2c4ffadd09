"""What the packages above ask of the register."""

from registry.points.models import DeliveryPoint, HeadPoint


def meter_eans() -> dict[str, str]:
    """Each EAN under which meter data may come, with the EAN under which it is stored."""
    known = {ean: ean for ean in DeliveryPoint.objects.values_list("ean", flat=True).iterator(10_000)}
    for ean, injection_ean in HeadPoint.objects.values_list("ean", "injection_ean").iterator(10_000):
        known[ean] = known[injection_ean or ean] = ean
    return known
