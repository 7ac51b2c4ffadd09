"""Carries out a grid operator's table of changes. The caller rolls back if there is any problem."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import Max
from django.utils.translation import gettext as _

from foundation.inserting import insert_all
from foundation.locks import lock
from foundation.problems import Refused
from onboarding.ccc.models import Revision
from onboarding.ccc.revising import recheck
from onboarding.services import pool
from onboarding.services.models import Happening
from onboarding.supply import telling
from onboarding.supply.applying import Applied, Ledger
from onboarding.supply.consequences import Ending, Stake, end_declarations
from onboarding.supply.models import ChangeType, SupplyChange
from onboarding.supply.points import Point, read_points, store_points
from onboarding.unified.leaving import reject_waiting
from onboarding.zones.qualifying import void_qualifications
from registry.access import Actor
from registry.loading.context import LOCK, Intake
from registry.loading.rows import Rows, any_of
from registry.models import Party, Service
from registry.terms import GRID_ROLES, Role

_CONTRACTED = ("grid_user", "offtake_kva", "injection_kva")


@dataclass(frozen=True)
class Processed:
    applied: Sequence[Applied] = ()
    endings: Sequence[Ending] = ()
    ended_mandates: Sequence[tuple[int, str]] = ()


def process_changes(*, actor: Actor, rows: Rows, today: date, trial: bool = False) -> Processed:
    """Call it inside a `change`. A trial stops once it knows what would end, so it must be rolled back."""
    actor.must_be(*GRID_ROLES)
    assert actor.party
    grid = actor.party
    lock(LOCK)
    applied = _apply(rows, grid, today)
    if rows.problems or not applied:
        return Processed()
    effective = [change for change in applied if not change.void]
    points = list({change.point.head.pk: change.point for change in effective}.values())
    stake = Stake(effective, today)
    store_points(points, grid, rows.problems, file=rows.file, today=today)
    if rows.problems:
        return Processed()

    news, endings = telling.News(), stake.endings()
    left = {change.point.head.pk for change in effective if change.rule.customer_goes}
    mandates = end_declarations(left, today)
    if trial:
        return Processed(applied, endings, mandates)
    _end_services(endings, news, today)
    for fsp, ean in mandates:
        news.add(telling.UNMANDATED, fsp, ean)
    _note_updates(stake, endings, news)
    _note_cancellations(grid, effective, news)
    _void(points, left, stake, news, today)
    reject_waiting(left, today)
    _record(applied, endings)
    news.send(grid, today)
    return Processed(applied, endings, mandates)


def _apply(rows: Rows, grid: Party, today: date) -> list[Applied]:
    intake = Intake({}, grid)
    intake.resolve_party(rows, "supplier", Role.SUPPLIER)
    intake.resolve_party(rows, "brp", Role.BRP)
    rows.check_not_negative("offtake_kva", "injection_kva")
    rows.reject_where("phases", lambda phases: phases not in (1, 3), _("A connection has 1 or 3 phases."))
    points = read_points(grid, set(rows.frame.head_point.dropna()), today)
    unknown = _("There is no head point %s on your grid.")
    rows.reject_where("head_point", lambda ean: ean not in points, lambda row: unknown % row.head_point)
    good = rows.good.to_dict("records")
    ledger, at_fault = Ledger(grid, good, today), set(rows.frame.reference[~rows.frame.ok].dropna())
    for row in good:
        try:
            if row["concerns"] not in at_fault:
                ledger.apply(row, points[row["head_point"]])
        except Refused as refusal:
            rows.report(row["row"], refusal.field, refusal.message)
            at_fault.add(row["reference"])
    return list(ledger.applied.values())


def _end_services(endings: Sequence[Ending], news: telling.News, today: date) -> None:
    by_reason: dict[str, list[int]] = defaultdict(list)
    for ending in endings:
        by_reason[ending.reason] += [service.pk for service in ending.periods]
        news.add(telling.ENDED, ending.periods[0].fsp_id, ending.periods[0].delivery_point.ean)
    for reason, keys in by_reason.items():
        services = Service.objects.filter(pk__in=any_of(keys, "bigint"))
        pool.end(services, Happening.REMOVED, from_day=today, today=today, reason=reason, tell=False)


def _note_updates(stake: Stake, endings: Sequence[Ending], news: telling.News) -> None:
    ended = {ending.periods[0].pk for ending in endings}
    for periods in stake.lives:
        point = stake.changes_at(periods)[0].point
        if periods[0].pk not in ended and point.now != point.was:
            news.add(telling.UPDATED, periods[0].fsp_id, periods[0].delivery_point.ean)


def _note_cancellations(grid: Party, changes: Sequence[Applied], news: telling.News) -> None:
    cancellations = [change.record for change in changes if change.record.change == ChangeType.CANCELLATION]
    undone, heads = {one.concerns for one in cancellations}, {one.head_point_id for one in cancellations}
    for one in SupplyChange.objects.filter(dso=grid, head_point__in=heads, services_ended__gt=0):
        for fsp, ean in one.lost if undone & {one.reference, one.concerns} else ():
            news.add(telling.CANCELLED, fsp, ean)


def _void(points: Sequence[Point], left: set[int], stake: Stake, news: telling.News, today: date) -> None:
    latest = Revision.objects.aggregate(latest=Max("pk", default=0))["latest"]
    revised = [point for point in points if point.changed(_CONTRACTED)]
    before = {point.head.pk: terms for point in revised for terms in point.terms if today in terms.period}
    for point in revised:
        if not point.new_customer:
            before[point.head.pk].grid_user = point.now["grid_user"]
    recheck(before.keys(), today, before=before, told_otherwise=news.fsp_ids)
    voided = set(Revision.objects.filter(pk__gt=latest, head_point__in=before).values_list("head_point", flat=True))
    if left - voided:
        void_qualifications(left - voided, from_day=today, reason=_("The grid user has left."))
    for periods in stake.lives:
        if periods[0].delivery_point.head_point_id in voided:
            news.add(telling.VOIDED, periods[0].fsp_id, periods[0].delivery_point.ean)


def _record(applied: Sequence[Applied], endings: Sequence[Ending]) -> None:
    for ending in endings:
        ending.cause.record.services_ended += 1
        ending.cause.record.lost.append([ending.periods[0].fsp_id, ending.periods[0].delivery_point.ean])
    insert_all([change.record for change in applied])
