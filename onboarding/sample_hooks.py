"""What the four-second data, which lies below, asks of onboarding."""

from collections.abc import Collection

from django.db.models import QuerySet

from onboarding.services.models import ServiceTerms


def realtime_baselines(eans: Collection[str]) -> QuerySet[ServiceTerms]:
    return ServiceTerms.objects.filter(delivery_point__ean__in=eans, realtime_baseline=True)
