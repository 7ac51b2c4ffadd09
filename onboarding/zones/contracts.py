"""Recording and ending the multi-year CRM contracts that keep a point whole."""

from datetime import date

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import Month
from foundation.periods import period
from foundation.problems import Refused
from onboarding.zones.models import Ending, MultiYearContract
from registry.access import Actor
from registry.audit.recording import change
from registry.models import HeadPoint, Party, Service
from registry.services.conflicts import lock_head_points
from registry.terms import GRID_ROLES, Product, Role

KEEPERS = (*GRID_ROLES, Role.FRP)


def may_keep(actor: Actor, head_point: HeadPoint) -> bool:
    own_grid = actor.role in GRID_ROLES and actor.party is not None and head_point.dso_id == actor.party.pk
    return own_grid or actor.role is Role.FRP


def _must_keep(actor: Actor, head_point: HeadPoint) -> None:
    actor.must_be(*KEEPERS)
    if not may_keep(actor, head_point):
        raise PermissionDenied


def record_contract(
    *, actor: Actor, head_point: HeadPoint, fsp: Party, reference: str, first_day: date, last_day: date, today: date
) -> MultiYearContract:
    _must_keep(actor, head_point)
    if first_day > today:
        raise Refused(_("The contract must have been approved already."), field="first_day")
    if (Month.of(last_day), last_day.day) < (Month.of(first_day) + 12, first_day.day):
        raise Refused(_("A multi-year contract runs for more than a year."), field="last_day")
    days = period(first_day, last_day)
    with change(actor, gettext_noop("Recorded the multi-year CRM contract")):
        lock_head_points([head_point.pk])
        services = Service.objects.filter(delivery_point__head_point=head_point, fsp=fsp, product=Product.CRM)
        if not services.filter(period__overlap=days).exists():
            raise Refused(_("This FSP has no CRM service at this head point in that period."), field="fsp")
        if MultiYearContract.objects.filter(head_point=head_point, fsp=fsp, period__overlap=days).exists():
            raise Refused(_("A contract is recorded for some of these days already. End that one first."))
        return MultiYearContract.objects.create(head_point=head_point, fsp=fsp, reference=reference, period=days)


def end_contract(*, actor: Actor, contract: MultiYearContract, ending: Ending, last_day: date) -> None:
    """The point is shared like any other from the first anniversary after that day."""
    _must_keep(actor, contract.head_point)
    with change(actor, gettext_noop("Ended the multi-year CRM contract")):
        lock_head_points([contract.head_point_id])
        contract.refresh_from_db()
        if last_day not in contract.period:
            raise Refused(_("Choose a day on which the contract runs."), field="last_day")
        contract.period, contract.ending = period(contract.first_day, last_day), ending
        contract.save()
