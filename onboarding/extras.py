"""Onboarding's buttons and sections on the register's pages."""

from django.db.models import Model

from registry.models import DeliveryPoint, Group, HeadPoint, Service
from registry.portal.extras import Extra

EXTRAS: dict[type[Model], list[Extra]] = {
    HeadPoint: [],
    DeliveryPoint: [],
    Service: [],
    Group: [],
}
