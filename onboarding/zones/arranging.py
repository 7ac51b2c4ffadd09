"""The tree of zones, and what follows when a point or a zone moves in it."""

from datetime import date

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.periods import period
from foundation.problems import Refused
from onboarding.zones.aligning import requalify
from onboarding.zones.models import GridLimit, Zone
from onboarding.zones.tree import Tree, lock_zones, locked_tree, must_operate
from registry.access import COMMAND_LINE, Actor
from registry.audit.recording import change
from registry.models import HeadPoint
from registry.services.conflicts import lock_head_points
from registry.services.periods import stop_before
from registry.terms import GRID_ROLES


def _check_parent(zone: Zone, parent: Zone | None) -> None:
    if parent and parent.operator_id != zone.operator_id:
        raise Refused(_("A zone can only lie in a zone of the same grid operator."), field="parent")


def add_zone(*, actor: Actor, name: str, parent: Zone | None = None) -> Zone:
    actor.must_be(*GRID_ROLES)
    assert actor.party
    zone = Zone(operator=actor.party, name=name.strip(), parent=parent)
    if not zone.name:
        raise Refused(_("This field is required."), field="name")
    _check_parent(zone, parent)
    with change(actor, gettext_noop("Added the zone")):
        lock_zones([zone.operator_id])
        if Zone.objects.filter(operator=actor.party, name=zone.name).exists():
            raise Refused(_("You have a zone of this name already."), field="name")
        zone.save()
    return zone


def move_zone(*, actor: Actor, zone: Zone, parent: Zone | None, today: date) -> None:
    """Its points move with it, as `follow_moves` describes."""
    must_operate(actor, zone)
    _check_parent(zone, parent)
    with change(actor, gettext_noop("Moved the zone")):
        tree = locked_tree(zone)
        if parent and zone.pk in tree.chains[parent.pk]:
            raise Refused(_("A zone cannot lie in itself, or in a zone below it."), field="parent")
        zone.parent = parent
        zone.save(update_fields=["parent"])
        _lift_strays(GridLimit.objects.filter(qualification__head_point__in=tree.head_points(zone.pk)), today)


def remove_zone(*, actor: Actor, zone: Zone) -> None:
    """For a slip of the pen."""
    must_operate(actor, zone)
    with change(actor, gettext_noop("Removed the zone")):
        lock_zones([zone.operator_id])
        if is_in_use(zone):
            raise Refused(_("A zone with head points, studies or zones below it cannot be removed."))
        zone.delete()


def is_in_use(zone: Zone) -> bool:
    heads = HeadPoint.objects.filter(dso=zone.operator_id, zone=zone.name)
    return zone.studies.exists() or Zone.objects.filter(parent=zone).exists() or heads.exists()


def follow_moves(day: date) -> int:
    """A point sheds the limits of a zone that it has left. One that it enters limits it from its anniversary."""
    with change(COMMAND_LINE, gettext_noop("Lifted the limits of a zone that the point has left")):
        return _lift_strays(GridLimit.objects.all(), day)


def _lift_strays(limits: QuerySet[GridLimit], today: date) -> int:
    limits = limits.filter(period__overlap=period(today))
    paths = ("study__zone", "qualification__head_point__dso", "qualification__head_point__zone")
    places = list(limits.values_list(*paths).distinct())
    tree = Tree({operator for _zone, operator, _name in places})
    left = [Q(**dict(zip(paths, place, strict=True))) for place in places if place[0] not in tree.above(*place[1:])]
    return lift(limits.filter(Q(*left, _connector=Q.OR)), today) if left else 0


def lift(limits: QuerySet[GridLimit], today: date) -> int:
    """From today, with those that are announced. Gives the number of head points."""
    heads = set(limits.filter(period__overlap=period(today)).values_list("qualification__head_point", flat=True))
    lock_head_points(heads)
    stop_before(limits, today)
    requalify(heads, from_day=today, today=today)
    return len(heads)
