"""Puts services in groups, one or many. A service is its whole life, which may be several rows of `Service`."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import Exists, F, OuterRef, QuerySet
from django.utils.translation import gettext as _

from foundation.inserting import insert_all
from foundation.pages import formats
from foundation.periods import describe
from onboarding.conditions.candidates import Unmet
from onboarding.groups.companies import Companies
from onboarding.groups.models import GroupGrid
from onboarding.services.models import Happening, ServiceTerms
from onboarding.services.recording import record
from registry import labels
from registry.agreements.queries import covers
from registry.loading.rows import any_of
from registry.models import Assignment, Group, HeadPoint, Party, Service
from registry.services.periods import stop_before
from registry.terms import Product, Voltage

_Life = tuple[int, str, str]  # the FSP's id, the delivery point's EAN and the product


@dataclass(frozen=True)
class NewService:
    """A service that is about to be started or changed, and so is not stored yet."""

    head_point: HeadPoint
    period: DateRange
    additional: bool = False


@dataclass(frozen=True)
class Placing:
    """The days on which an FSP wants a service in a group."""

    fsp: Party
    ean: str  # of the delivery point
    product: str
    group_ean: str
    period: DateRange
    new: NewService | None = None

    @property
    def life(self) -> _Life:
        return self.fsp.pk, self.ean, self.product


def unmet_assignments(placings: Sequence[Placing], *, today: date) -> list[list[Unmet]]:
    """For each, every reason against it, in a fixed number of queries."""
    if not placings:
        return []
    register = _Register(placings, today)
    return [register.judge(placing) for placing in placings]


def assign(placings: Sequence[Placing], *, today: date) -> None:
    """Store placings that passed, once their services are stored. Call it inside a `change`.

    An assignment that shares a day with a new one ends the day before the new one starts.
    """
    groups = {group.ean: group for group in lock_groups({placing.group_ean for placing in placings})}
    lives = lives_of(placings)
    # Each round holds a service once, so that a later placing ends an earlier one of the same call.
    rounds: dict[tuple[int, DateRange], list[Placing]] = defaultdict(list)
    turns: dict[_Life, int] = defaultdict(int)
    for placing in placings:
        rounds[turns[placing.life], placing.period].append(placing)
        turns[placing.life] += 1
    for (_turn, days), some in sorted(rounds.items(), key=lambda item: item[0][0]):
        rows = [(service, groups[placing.group_ean]) for placing in some for service in lives[placing.life]]
        former = Assignment.objects.filter(service__in=any_of((service.pk for service, _group in rows), "bigint"))
        stop_before(former.filter(period__overlap=days), days.lower)
        new = [
            Assignment(service=service, group=group, period=shared)
            for service, group in rows
            if (shared := common_days(days, service.period, group.period))
        ]
        insert_all(new)
        record([one.service for one in new], Happening.REGROUPED, from_day=days.lower, today=today)


def lock_groups(eans: Collection[str]) -> list[Group]:
    """So that none is shortened meanwhile. Lock the head points first."""
    return list(Group.objects.filter(ean__in=eans).order_by("pk").select_for_update(no_key=True))


def common_days(*periods: DateRange) -> DateRange | None:
    lower = max(filter(None, (days.lower for days in periods)), default=None)
    upper = min(filter(None, (days.upper for days in periods)), default=None)
    return None if lower and upper and lower >= upper else DateRange(lower, upper)


def lives_of(placings: Sequence[Placing]) -> dict[_Life, list[Service]]:
    services = Service.objects.filter(delivery_point__ean__in=any_of({placing.ean for placing in placings}))
    lives = defaultdict(list)
    for service in services.select_related("delivery_point__head_point").order_by("period"):
        lives[service.fsp_id, service.delivery_point.ean, service.product].append(service)
    return lives


def _additional() -> QuerySet[ServiceTerms]:
    return ServiceTerms.objects.filter(product=Product.CRM, existing=False)


class _Register:
    """What the checks need to know. A placing that passes counts as a member for those after it."""

    def __init__(self, placings: Sequence[Placing], today: date) -> None:
        self.today = today
        self.lives = lives_of(placings)
        self.groups = Group.objects.in_bulk({placing.group_ean for placing in placings}, field_name="ean")
        self.companies = Companies()
        crm = [group.pk for group in self.groups.values() if group.product == Product.CRM]
        members = Assignment.objects.filter(group__in=crm, period__overlap=(today, None))
        self.grids = dict(members.values_list("group", "service__delivery_point__head_point__dso").distinct())
        self.grids |= dict(GroupGrid.objects.filter(group__in=crm).values_list("group", "dso"))
        unbuilt = _additional().filter(
            delivery_point=OuterRef("service__delivery_point"),
            fsp=OuterRef("service__fsp"),
            period__overlap=OuterRef("period"),
        )
        self.of_existing = set(members.filter(~Exists(unbuilt)).values_list("group", flat=True).distinct())
        self.additional = defaultdict(list)
        named = any_of({placing.ean for placing in placings if placing.product == Product.CRM})
        for terms in _additional().filter(delivery_point__ean__in=named).annotate(ean=F("delivery_point__ean")):
            self.additional[terms.fsp_id, terms.ean, terms.product].append(terms.period)

    def judge(self, placing: Placing) -> list[Unmet]:
        stored = self.lives.get(placing.life, [])
        head = placing.new.head_point if placing.new else stored[0].delivery_point.head_point if stored else None
        periods = [service.period for service in stored]
        if placing.new:
            before = DateRange(None, placing.new.period.lower)
            periods = [*filter(None, (common_days(days, before) for days in periods)), placing.new.period]
        unmet = list(self._of_the_service(placing, periods, head))
        group = self.groups.get(placing.group_ean)
        # One wording, so that it does not tell whether a rival has that group.
        if not group or group.fsp_id != placing.fsp.pk or self._has_ended(group.period):
            return [*unmet, Unmet(400029, _("You have no group %s, or it has ended.") % placing.group_ean)]
        unmet += self._of_the_group(placing, group)
        if head and group.product == placing.product == Product.CRM:
            additional = self._is_additional(placing)
            unmet += self._of_crm(group, head, additional)
            if not unmet:
                self.grids.setdefault(group.pk, head.dso_id)
                self.of_existing |= set() if additional else {group.pk}
        return unmet

    def _has_ended(self, days: DateRange) -> bool:
        return bool(days.upper and days.upper <= self.today)

    def _is_additional(self, placing: Placing) -> bool:
        if placing.new:
            return placing.new.additional
        return any(common_days(days, placing.period) for days in self.additional[placing.life])

    def _of_the_service(self, placing: Placing, periods: list[DateRange], head: HeadPoint | None) -> Iterator[Unmet]:
        if placing.period.lower < self.today:
            yield Unmet(400002, _("An assignment starts on %s at the earliest.") % formats.day(self.today))
        if not (lasting := [days for days in periods if not self._has_ended(days)]):
            yield Unmet(400028, _("You have no service for this product at %s, or it has ended.") % placing.ean)
            return
        if not covers(periods, placing.period):
            runs = ", ".join(map(describe, joined(lasting)))
            yield Unmet(400026, _("The assignment must lie within the service, which runs %s.") % runs)
        if head and head.voltage != Voltage.LV:
            yield Unmet(400009, _("Only a low-voltage service can be in a group."))

    def _of_the_group(self, placing: Placing, group: Group) -> Iterator[Unmet]:
        if group.product != placing.product:
            yield Unmet(400022, _("The group is for %s.") % labels.PRODUCTS[group.product])
        if not covers([group.period], placing.period):
            yield Unmet(400027, _("The assignment must lie within the group, which runs %s.") % describe(group.period))

    def _of_crm(self, group: Group, head: HeadPoint, additional: bool) -> Iterator[Unmet]:
        if not self.companies.same(self.grids.get(group.pk, head.dso_id), head.dso_id):
            yield Unmet(400029, _("This CRM group is for the grids of another operating company."))
        if additional and group.pk in self.of_existing:
            yield Unmet(400037, _("An additional point cannot join a group of existing ones."))


def joined(periods: Sequence[DateRange]) -> list[DateRange]:
    """Sorted periods, with those that follow each other without a gap as one."""
    runs: list[DateRange] = []
    for days in periods:
        if runs and runs[-1].upper == days.lower:
            runs[-1] = DateRange(runs[-1].lower, days.upper)
        else:
            runs.append(days)
    return runs
