import django_filters

from foundation.pages.forms import DayFilter
from onboarding.services import bodies
from onboarding.services.asking.api import ServiceRequests, StatedSerializer
from onboarding.services.baselines.api import BaselineRefusals
from onboarding.services.changes.api import PoolChanges
from onboarding.services.combination.api import MeterCombinations
from onboarding.services.limits.api import Limits
from onboarding.services.models import ServiceTerms
from onboarding.services.removal.api import Lapses, Removals, Suspicions
from onboarding.services.trials.api import Trials
from registry.api.fields import WithPeriod
from registry.api.views import Resource
from registry.points.filters import EanFilter


class ServiceTermsSerializer(bodies.AboutAService, WithPeriod, StatedSerializer):
    pass


class _Filters(django_filters.FilterSet):
    delivery_point = EanFilter("delivery_point__ean")
    day = DayFilter("period", "contains")


class Terms(Resource[ServiceTerms]):
    """What the FSP stated of a service beyond its powers and baseline. A loaded service has none."""

    model = ServiceTerms
    serializer_class = ServiceTermsSerializer
    filterset_class = _Filters
    related = ["fsp", "delivery_point"]


ROUTES = [
    ("service-requests", ServiceRequests),
    ("service-terms", Terms),
    ("service-tests", Trials),
    ("meter-combinations", MeterCombinations),
    ("suspicions", Suspicions),
    ("removals", Removals),
    ("lapses", Lapses),
    ("point-limits", Limits),
    ("baseline-refusals", BaselineRefusals),
    ("pool-changes", PoolChanges),
]
