"""Onboarding's buttons and sections on the register's pages."""

from django.db.models import Model

from onboarding.complaints.extras import ComplaintsAbout
from onboarding.groups.extras import OnAGroup, OnAParty, OnAService
from onboarding.nrp.extras import ReferencePowers, ToTheList
from onboarding.path.extras import PathAtHeadPoint
from onboarding.requests.extras import RequestsAtPoint
from onboarding.requests.models import Request
from onboarding.services.extras import OnDeliveryPoint, OnHeadPoint, OnService
from onboarding.submeters.extras import NewSubmeters
from onboarding.supply.views import ChangesOfThePoint
from onboarding.zones import extras as zones
from registry.models import DeliveryPoint, Group, HeadPoint, Party, Service
from registry.portal.extras import Extra

EXTRAS: dict[type[Model], list[Extra]] = {
    HeadPoint: [
        PathAtHeadPoint(),
        zones.OnHeadPoint(),
        OnHeadPoint(),
        RequestsAtPoint(),
        ChangesOfThePoint(),
    ],
    DeliveryPoint: [OnDeliveryPoint(), RequestsAtPoint(), NewSubmeters()],
    Service: [
        zones.OnService(),
        OnService(),
        RequestsAtPoint(),
        OnAService(),
        ReferencePowers(),
    ],
    Group: [
        OnAGroup(),
        ReferencePowers(),
    ],
    Party: [OnAParty()],
    Request: [ToTheList(), ComplaintsAbout()],
}
