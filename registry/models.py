"""Where Django, and the packages above, find the register's models."""

from registry.accounts.models import Membership, User
from registry.agreements.models import Agreement
from registry.notifications.models import Notification
from registry.parties.models import Party
from registry.points.models import ConnectionTerms, DeliveryPoint, HeadPoint, SupplyContract
from registry.services.models import Assignment, Group, MeterCombination, Service
from registry.tokens.models import Token

__all__ = [
    "Agreement",
    "Assignment",
    "ConnectionTerms",
    "DeliveryPoint",
    "Group",
    "HeadPoint",
    "Membership",
    "MeterCombination",
    "Notification",
    "Party",
    "Service",
    "SupplyContract",
    "Token",
    "User",
]
