"""Where Django, and the packages above, find the register's models."""

from registry.accounts.models import Membership, User
from registry.agreements.models import Agreement
from registry.parties.models import Party
from registry.points.models import ConnectionTerms, DeliveryPoint, HeadPoint, SupplyContract
from registry.services.models import Assignment, Group, MeterCombination, Service

__all__ = [
    "Agreement",
    "Assignment",
    "ConnectionTerms",
    "DeliveryPoint",
    "Group",
    "HeadPoint",
    "Membership",
    "MeterCombination",
    "Party",
    "Service",
    "SupplyContract",
    "User",
]
