import onboarding.models  # noqa: F401  (the history of its tables can only be set up from there)
from settlement.months.exclusions.models import ExclusionRequest

__all__ = ["ExclusionRequest"]
