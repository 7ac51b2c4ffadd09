"""The six types of request, and the parts that each is made of."""

from enum import StrEnum

from django.db import models
from django.utils.translation import gettext_lazy as _


class RequestType(models.TextChoices):
    RT001 = "RT001", _("Head point")
    RT002 = "RT002", _("Service")
    RT003 = "RT003", _("Group assignment")
    RT004 = "RT004", _("Head point and service")
    RT005 = "RT005", _("Head point, service and group")
    RT006 = "RT006", _("Service and group")


class Part(StrEnum):
    HEAD = "head"  # the NFS request
    SERVICE = "service"
    GROUP = "group"


PARTS: dict[str, frozenset[Part]] = {
    RequestType.RT001: frozenset({Part.HEAD}),
    RequestType.RT002: frozenset({Part.SERVICE}),
    RequestType.RT003: frozenset({Part.GROUP}),
    RequestType.RT004: frozenset({Part.HEAD, Part.SERVICE}),
    RequestType.RT005: frozenset(Part),
    RequestType.RT006: frozenset({Part.SERVICE, Part.GROUP}),
}
ACTIVE, INACTIVE = "CS01", "CS02"


class Status(models.TextChoices):
    APPROVED = "approved", _("Approved")
    PENDING = "pending", _("Waiting")
    REJECTED = "rejected", _("Rejected")
