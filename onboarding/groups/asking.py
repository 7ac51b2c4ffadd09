"""An FSP asks to create or change a group, and the FRP carries that out."""

from datetime import date, datetime

from django.contrib.postgres.fields import DateRangeField
from django.core.exceptions import PermissionDenied
from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import F, Value
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.pages import formats
from foundation.periods import period
from foundation.problems import Refused
from onboarding.groups.assigning import lock_groups
from onboarding.groups.companies import Companies
from onboarding.groups.eans import claim_ean
from onboarding.groups.membership import check_days
from onboarding.groups.models import CrmApplication, GroupGrid, GroupRequest
from onboarding.products import DEMANDS
from onboarding.requests import life
from onboarding.requests.models import OPEN, RequestKind, State
from onboarding.services.models import Happening
from onboarding.services.recording import record
from registry import labels
from registry.access import Actor
from registry.agreements.queries import signed, under_suspension
from registry.audit.recording import change
from registry.models import Group, Party
from registry.terms import GRID_ROLES, AgreementKind, Product, Role

GROUP_PRODUCTS = {product: labels.PRODUCTS[product] for product, demands in DEMANDS.items() if demands.groups}


def ask_for_group(
    *,
    actor: Actor,
    name: str,
    product: str,
    first_day: date | None,
    last_day: date | None = None,
    dso: Party | None = None,
    group: Group | None = None,
    amends: GroupRequest | None = None,
    now: datetime,
) -> GroupRequest:
    """With `group` it asks for a change. With `amends` it restates a request about which the FRP has a question."""
    actor.must_be(Role.FSP)
    if group and group.fsp != actor.party:
        raise PermissionDenied
    today = timezone.localdate(now)
    asked = amends or GroupRequest(group=group, creates=group is None)
    if not asked.creates and asked.group:
        first_day = first_day or asked.group.first_day
    check_days(first_day, last_day)
    asked.name, asked.period = life.required(name, "name"), period(first_day, last_day)
    asked.dso = dso if product == Product.CRM else None
    if amends:
        request, action = amends.request, gettext_noop("Changed the request")
        with life.taking(actor, request, action, allowed=request.is_asked_by(actor), states=[State.QUESTIONED]):
            request.product = product
            _check_dates(asked, today)
            check_request(asked, today)
            asked.save()
        return asked
    with change(actor, gettext_noop("Asked for a group")):
        if group:
            [asked.group] = lock_groups([group.ean])
            if GroupRequest.objects.filter(group=group, request__state__in=OPEN).exists():
                raise Refused(_("A request to change this group is open already. Withdraw that one first."))
        request = life.new_request(actor, RequestKind.GROUP, product=product, ean=group.ean if group else "")
        asked.request = request
        _check_dates(asked, today)
        request.decider, request.decider_role = check_request(asked, today), Role.FRP
        request.save()
        asked.save()
        life.send_request(actor=actor, request=request, now=now)
    return asked


def _check_dates(asked: GroupRequest, today: date) -> None:
    moved = not asked.group or asked.first_day != asked.group.first_day
    if moved and (asked.first_day is None or asked.first_day < today):
        raise Refused(_("The first day is %s or later.") % formats.day(today), field="first_day")
    if asked.last_day and asked.last_day < today:
        raise Refused(_("The last day is %s or later.") % formats.day(today), field="last_day")


def check_request(asked: GroupRequest, today: date) -> Party:
    """What must hold both when it is asked and when it is approved. Gives the FRP that decides."""
    request, group = asked.request, asked.group
    if request.product not in GROUP_PRODUCTS:
        raise Refused(_("This product has no groups."), field="product")
    if request.product == Product.CRM and not (asked.dso and set(asked.dso.roles) & set(GRID_ROLES)):
        raise Refused(_("A CRM group needs a grid operator."), field="dso")
    if group:
        _check_change(asked, group, today)
    if frp := _backing_frp(request.fsp, request.product, max(asked.first_day or today, today)):
        return frp
    # Renaming or ending a group must stay possible after the contract has gone.
    no_more = group and group.product == request.product and _within(asked.period, group.period)
    if no_more and (frp := request.decider or _former_frp(request.fsp)):
        return frp
    if request.product == Product.CRM:
        raise Refused(_("A CRM group needs an application that the FRP has approved for its first day."))
    raise Refused(_("A group needs an FSP-FRP contract for its product, in force on its first day."))


def _check_change(asked: GroupRequest, group: Group, today: date) -> None:
    if group.last_day and group.last_day < today:
        raise Refused(_("This group has ended. Ask for a new one."))
    if asked.first_day != group.first_day and (group.first_day or date.min) < today:
        raise Refused(_("The group has started, so its first day cannot change."), field="first_day")
    if asked.request.product != group.product and group.assignments.exists():
        raise Refused(_("A group that has had members keeps its product."), field="product")
    if asked.dso:
        staying = group.assignments.filter(period__overlap=period(today))
        grids, companies = staying.values_list("service__delivery_point__head_point__dso", flat=True), Companies()
        if not all(companies.same(asked.dso.pk, grid) for grid in grids.distinct()):
            raise Refused(_("The group has members on the grid of another operating company."), field="dso")


def _within(days: DateRange, wider: DateRange) -> bool:
    starts_inside = (days.lower or date.min) >= (wider.lower or date.min)
    return starts_inside and (days.upper or date.max) <= (wider.upper or date.max)


def _backing_frp(fsp: Party | None, product: str, day: date) -> Party | None:
    if product == Product.CRM:
        application = CrmApplication.objects.filter(fsp=fsp, period__contains=day).last()
        return application.frp if application else None
    contracts = signed(AgreementKind.FSP_FRP, fsp=fsp, product=product, period__contains=day)
    contract = contracts.exclude(under_suspension(day)).last()
    return contract.frp if contract else None


def _former_frp(fsp: Party | None) -> Party | None:
    contract = signed(AgreementKind.FSP_FRP, fsp=fsp).last()
    return contract.frp if contract else Party.objects.filter(roles__contains=[Role.FRP]).first()


def carry_out(asked: GroupRequest, *, ean: str, today: date) -> None:
    """Without an EAN, a new group gets the one that the hub proposes."""
    request = asked.request
    if asked.group:
        [asked.group] = lock_groups([asked.group.ean])
    check_request(asked, today)
    if group := asked.group:
        # A decision that comes late does not rewrite days that have passed.
        group.period = DateRange(asked.period.lower, asked.period.upper and max(asked.period.upper, today))
        _cut_assignments(group, today)
    else:
        group = Group(ean=claim_ean(ean, request.decider), fsp=request.fsp, period=asked.period)
    group.name, group.product = asked.name, request.product
    group.save()
    if asked.dso:
        GroupGrid.objects.update_or_create(group=group, defaults={"dso": asked.dso})
    else:
        GroupGrid.objects.filter(group=group).delete()
    asked.group, request.ean = group, group.ean
    asked.save()


def _cut_assignments(group: Group, today: date) -> None:
    beyond = group.assignments.exclude(period__contained_by=group.period)
    from_day = group.period.upper or group.period.lower or today
    services = [place.service for place in beyond.select_related("service")]
    record(services, Happening.REGROUPED, from_day=from_day, today=today)
    beyond.exclude(period__overlap=group.period).delete()
    beyond.update(period=F("period") * Value(group.period, output_field=DateRangeField()))
