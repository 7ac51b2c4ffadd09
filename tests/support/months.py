"""The parties of `tests.support.market`, by role and enterprise number."""

from registry.access import Actor
from registry.models import Party
from registry.notifications.models import Notification
from registry.terms import Role
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for


def _party(number):
    return number and Party.objects.get(enterprise_number=number)


def acting(role, number=None):
    return Actor(Role(role), _party(number))


def as_(role, number=None):
    return client_for(make.member(role, _party(number)))


def api(role, number=None):
    return api_for(role, _party(number))


def heard(role, number=None, part="title"):
    return [getattr(one, part) for one in Notification.objects.filter(party=_party(number), role=role).order_by("pk")]
