"""Recording a study: the zone's colour, and with it the requests that wait there."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import asdict, dataclass, field
from datetime import date, datetime
from decimal import Decimal
from typing import TypeVar

from django.db import transaction
from django.db.backends.postgresql.psycopg_any import DateRange
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.problems import Refused
from onboarding.requests import life
from onboarding.requests.kinds import kind_of
from onboarding.requests.models import Request, State
from onboarding.zones import anniversaries, rules, telling
from onboarding.zones.admitting import rest_of
from onboarding.zones.aligning import requalify
from onboarding.zones.arranging import lift
from onboarding.zones.asks import Ask
from onboarding.zones.holdings import all_of, load, store
from onboarding.zones.models import Cause, GridLimit, Study, Way, Zone
from onboarding.zones.outlook import Outlook, outlooks
from onboarding.zones.prorata import share
from onboarding.zones.qualifying import qualify
from onboarding.zones.tree import Tree, locked_tree, must_operate
from registry.access import Actor
from registry.audit.recording import change
from registry.notifications.operations import holding_notices, send_together

T = TypeVar("T")


@dataclass(frozen=True)
class Finding:
    """For one direction. With no volume it is green."""

    volume_w: int | None = None
    months: list[int] = field(default_factory=list)
    weekdays: list[int] = field(default_factory=list)
    hours: list[int] = field(default_factory=list)
    rebound_w: int | None = None
    rebound_delay: int | None = None
    rebound_duration: int | None = None


@dataclass(frozen=True)
class Report:
    findings: Mapping[Way, Finding]
    offtake_voltage: Decimal | None = None
    injection_voltage: Decimal | None = None
    note: str = ""

    @property
    def flags(self) -> list[str]:
        return rules.voltage_flags(self.offtake_voltage, self.injection_voltage)


@dataclass
class Outcome:
    studies: list[Study]
    decided: list[Request]
    # Those that their kind would not approve, with its reason. They wait on, and take no volume.
    passed_over: dict[Request, str]
    # Only in a preview.
    outlooks: list[Outlook] = field(default_factory=list)


def waiting_requests(actor: Actor, zone: Zone, tree: Tree) -> dict[Request, Ask]:
    mine = Request.objects.filter(state=State.PENDING, decider=actor.party, decider_role=actor.role)
    there = mine.filter(head_point__in=tree.head_points(zone.pk)).select_related("head_point", "fsp").order_by("pk")
    return {request: ask for request in there if (ask := kind_of(request).ask(request))}


def record_study(*, actor: Actor, zone: Zone, report: Report, now: datetime) -> Outcome:
    must_operate(actor, zone)
    _check(report)
    today = timezone.localdate(now)
    with change(actor, gettext_noop("Recorded the study")):
        before = locked_tree(zone)
        if any(study.zone_id == zone.pk and study.studied_on > today for study in before.latest.values()):
            raise Refused(_("This zone has a later study."))
        studies = [_store(zone, way, report, before.red(zone.pk, way), today) for way in Way if way in report.findings]
        turned = [study for study in studies if study.is_red != bool(before.red(zone.pk, Way(study.direction)))]
        tree = Tree([zone.operator_id])
        for study in turned:
            if study.is_red:
                _hold_as_they_are(study, tree, today)
            else:
                lift(GridLimit.objects.filter(study__zone=zone, study__direction=study.direction), today)
        decided, passed_over = decide_together(actor, waiting_requests(actor, zone, tree), now)
        for study in turned:
            if study.is_red:
                _loosen(study, tree, today)
        if turned:
            telling.tell_turn(zone, turned, tree, today)
        announced = zone.anniversaries.filter(day__gte=today, announced_on__isnull=False)
        for anniversary in sorted(set(announced.values_list("day", flat=True))):
            anniversaries.keep(zone, anniversary, today)
    return Outcome(studies, decided, passed_over)


def preview_study(*, actor: Actor, zone: Zone, report: Report, now: datetime) -> Outcome:
    """The study is carried out and undone, so that what staff confirm is exactly what happens."""
    must_operate(actor, zone)
    today = timezone.localdate(now)

    def attempt() -> Outcome:
        present = load(locked_tree(zone).head_points(zone.pk), today)
        outcome = record_study(actor=actor, zone=zone, report=report, now=now)
        outcome.outlooks = outlooks(zone, Tree([zone.operator_id]), today, list(report.findings), present)
        return outcome

    return _tentatively(attempt, keep=lambda outcome: False)


def _tentatively(work: Callable[[], T], *, keep: Callable[[T], bool]) -> T:
    with transaction.atomic():
        result = work()
        transaction.set_rollback(not keep(result))
    return result


def _check(report: Report) -> None:
    if not report.findings:
        raise Refused(_("Give a result for at least one direction."))
    for way, finding in report.findings.items():
        if finding.volume_w is None and finding != Finding():
            raise Refused(_("Only a red direction has time windows or limits on rebound."), field=str(way))


def _store(zone: Zone, way: Way, report: Report, red_before: Study | None, today: date) -> Study:
    finding = report.findings[way]
    pivot = red_before.pivot if red_before else rules.pivot_after(today)
    return Study.objects.create(
        zone=zone,
        direction=way,
        studied_on=today,
        pivot=None if finding.volume_w is None else pivot,
        offtake_voltage=report.offtake_voltage,
        injection_voltage=report.injection_voltage,
        note=report.note,
        **asdict(finding) | {name: sorted(set(getattr(finding, name))) for name in ("months", "weekdays", "hours")},
    )


def _hold_as_they_are(study: Study, tree: Tree, today: date) -> None:
    """What another zone withholds now is handed out here, so it cannot come back when that zone lets go."""
    way, holdings = Way(study.direction), list(all_of(load(tree.head_points(study.zone_id), today)))
    for holding in holdings:
        if (power := holding.throughout(way, today, study.windows)) < holding.allowed(way):
            days = DateRange(today, holding.row.period.upper)
            holding.limits.append(GridLimit(study=study, power_w=power, cause=Cause.HELD, period=days))
    # Loaded services get their row too, so that what they hold no longer follows their maximum powers.
    store(holdings)


def _loosen(study: Study, tree: Tree, today: date) -> None:
    """What the new requests left of the volume goes back to those that were held."""
    way, points = Way(study.direction), load(tree.head_points(study.zone_id), today)
    limits = {holding: holding.limit_by(study, today) for holding in all_of(points)}
    held = {holding: limit for holding, limit in limits.items() if limit and limit.cause == Cause.HELD}
    short = [holding.allowed(way) - limit.power_w for holding, limit in held.items()]
    GridLimit.objects.filter(pk__in=[limit.pk for limit in held.values()]).delete()
    for (holding, limit), more in zip(held.items(), share(rest_of(study, points, today), short), strict=True):
        limit.pk, limit.power_w = None, limit.power_w + more
        if limit.power_w == holding.allowed(way):
            holding.limits.remove(limit)
    store(held)
    requalify({holding.row.head_point_id for holding in held}, from_day=today, today=today)


def competing(actor: Actor, numbers: Collection[int], today: date) -> dict[Request, Ask]:
    """Those among these that share what is left in a zone that has just turned red."""
    mine = Request.objects.filter(pk__in=numbers, state=State.PENDING, decider=actor.party, decider_role=actor.role)
    tree = Tree([actor.party.pk] if actor.party else [])
    turning = {red.zone_id for red in tree.reds(tree.zones) if red.pivot and today < red.pivot}
    names = [tree.zones[zone].name for zone, chain in tree.chains.items() if turning.intersection(chain)]
    there = mine.filter(head_point__zone__in=names).select_related("head_point", "fsp").order_by("pk")
    return {request: ask for request in there if (ask := kind_of(request).ask(request))}


def decide_together(
    actor: Actor, waiting: dict[Request, Ask], now: datetime, reason: str = ""
) -> tuple[list[Request], dict[Request, str]]:
    """If one cannot be approved, the volume is shared anew without it."""

    def attempt() -> dict[Request, str]:
        refusals = {}
        grants = qualify(list(waiting.values()), today=timezone.localdate(now))
        with holding_notices() as notices:
            for request, grant in zip(waiting, grants, strict=True):
                try:
                    life.approve_request(actor=actor, request=request, now=now, reason=reason, values={"grant": grant})
                except Refused as refusal:
                    refusals[request] = " ".join(map(str, [refusal.message, *refusal.problems]))
        send_together(notices, path=reverse("requests"))
        return refusals

    passed_over: dict[Request, str] = {}
    while waiting and (refusals := _tentatively(attempt, keep=lambda refusals: not refusals)):
        passed_over |= refusals
        waiting = {request: ask for request, ask in waiting.items() if request not in refusals}
    return list(waiting), passed_over
