"""An FSP puts services in one of its groups, and takes them out."""

from collections.abc import Sequence
from datetime import date

from django.core.exceptions import PermissionDenied
from django.db.backends.postgresql.psycopg_any import DateRange
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.pages import formats
from foundation.periods import period
from foundation.problems import Problem, Refused
from onboarding.groups.assigning import Placing, assign, common_days, joined, lives_of, lock_groups, unmet_assignments
from onboarding.services.models import Happening
from onboarding.services.recording import record
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Assignment, DeliveryPoint, Group
from registry.notifications.operations import notify
from registry.services.conflicts import lock_head_points
from registry.services.periods import stop_before
from registry.terms import Role

MOST_POINTS = 10_000
_NAMED_IN_A_NOTICE = 20


def assign_services(
    *, actor: Actor, group: Group, eans: Sequence[str], first_day: date, last_day: date | None = None, today: date
) -> None:
    """All or none. Without a last day, each stays for as long as both its service and the group run."""
    _must_own(actor, group, eans)
    check_days(first_day, last_day)
    eans = list(dict.fromkeys(eans))
    with change(actor, gettext_noop("Assigned services to a group")):
        group = _locked(group, eans)
        placings = [Placing(group.fsp, ean, group.product, group.ean, period(first_day, last_day)) for ean in eans]
        if last_day is None:
            placings = _for_as_long_as_possible(placings, group)
        problems = [
            Problem(f"{placing.ean}: {one.message} ({one.code})")
            for placing, unmet in zip(placings, unmet_assignments(placings, today=today), strict=True)
            for one in unmet
        ]
        if problems:
            raise Refused(_("Nothing was assigned."), problems=problems)
        assign(placings, today=today)
        _confirm(group, eans, gettext_noop("Assigned to group %(group)s from %(day)s"), first_day)


def take_out(*, actor: Actor, group: Group, eans: Sequence[str], from_day: date, today: date) -> None:
    """The day before is their last in this group."""
    _must_own(actor, group, eans)
    if from_day < today:
        raise Refused(_("A service can leave a group from today at the earliest."), field="from_day")
    with change(actor, gettext_noop("Took services out of a group")):
        group = _locked(group, eans)
        places = Assignment.objects.filter(
            group=group, service__delivery_point__ean__in=eans, period__overlap=period(from_day)
        )
        services = [place.service for place in places.select_related("service__delivery_point")]
        if absent := sorted(set(eans) - {service.delivery_point.ean for service in services}):
            problems = [Problem(_("%s is not in this group on that day or later.") % ean) for ean in absent]
            raise Refused(_("Nothing was taken out."), problems=problems)
        stop_before(places, from_day)
        record(services, Happening.REGROUPED, from_day=from_day, today=today)
        _confirm(group, eans, gettext_noop("Taken out of group %(group)s from %(day)s"), from_day)


def check_days(first_day: date | None, last_day: date | None) -> None:
    if first_day and last_day and last_day < first_day:
        raise Refused(_("The last day lies before the first day."), field="last_day")


def _must_own(actor: Actor, group: Group, eans: Sequence[str]) -> None:
    actor.must_be(Role.FSP)
    if group.fsp != actor.party:
        raise PermissionDenied
    if not 0 < len(eans) <= MOST_POINTS:
        raise Refused(_("Name from 1 to %s delivery points.") % formats.number(MOST_POINTS), field="eans")


def _locked(group: Group, eans: Sequence[str]) -> Group:
    lock_head_points(set(DeliveryPoint.objects.filter(ean__in=eans).values_list("head_point", flat=True)))
    return lock_groups([group.ean])[0]


def _for_as_long_as_possible(placings: list[Placing], group: Group) -> list[Placing]:
    lives = lives_of(placings)

    def days(placing: Placing) -> DateRange:
        first_day = placing.period.lower
        runs = [*joined([service.period for service in lives[placing.life]]), group.period]
        ends = [DateRange(None, run.upper) for run in runs if first_day in run]
        return common_days(placing.period, *ends) or placing.period

    return [Placing(one.fsp, one.ean, one.product, one.group_ean, days(one)) for one in placings]


def _confirm(group: Group, eans: Sequence[str], title: str, day: date) -> None:
    """The FRP hears of it with the other changes to the pool."""
    named = ", ".join(eans[:_NAMED_IN_A_NOTICE]) + (", …" if len(eans) > _NAMED_IN_A_NOTICE else "")
    notify(
        group.fsp,
        Role.FSP,
        lambda: _(title) % {"group": group.name, "day": formats.day(day)},
        lambda: f"{group.get_product_display()}: {named}",
        path=reverse("group", args=[group.ean]),
    )
