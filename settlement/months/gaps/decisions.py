"""Counting a point for zero, excluding a day, and undoing either.

Both change what is paid, so they are for the party that buys the flexibility and confirms the totals.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from foundation.calendar import Month
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from onboarding.requests.life import grid_role, required
from registry.access import Actor
from registry.accounts.mailing import Wording
from registry.audit.recording import change
from registry.models import DeliveryPoint, Party
from registry.notifications.operations import NOTICES_IN_A_DIGEST, notify
from registry.terms import Role
from settlement.activations.models import Activation, ExcludedDay, ZeroCount
from settlement.months.exclusions.operations import REACH, looking_back
from settlement.months.gaps.queries import ZERO_MENDS, baseline_days
from settlement.runs.models import CONFIRMERS, Run, State
from settlement.runs.reports import gaps_of
from settlement.runs.results import PointVolumes
from settlement.runs.telling import month_path

DECIDERS = CONFIRMERS
MAX_POINTS = 5000
# For each party and role, the EANs that concern it, each with an activation's name or a day.
_Lines = dict[tuple[int, Role | None], list[tuple[str, str | date]]]


def chosen_gaps(actor: Actor, run: Run, eans: Collection[str]) -> QuerySet[Any]:
    return gaps_of(run, actor).filter(ean__in=[int(ean) for ean in eans])


def _checked(actor: Actor, run: Run, eans: Collection[str], reason: str) -> QuerySet[Any]:
    actor.must_be(*DECIDERS)
    required(reason)
    if not 0 < len(eans) <= MAX_POINTS:
        raise Refused(_("Choose between 1 and %s points.") % formats.number(MAX_POINTS), field="eans")
    if why_not := why_not_mend(run):
        raise Refused(why_not)
    gaps = chosen_gaps(actor, run, eans)
    if strangers := set(eans) - set(gaps.values_list("point", flat=True)):
        raise Refused(_("This run has no gap at %s.") % min(strangers), field="eans")
    return gaps


def why_not_mend(run: Run) -> str:
    if run.state != State.INCOMPLETE:
        return _("This run has no gaps.")
    ended = Run.objects.filter(first_day=run.first_day, number__gt=run.number)
    if ended.exclude(state__in=[State.RUNNING, State.FAILED]).exists():
        return _("The month has been calculated again since, so these gaps may be gone. Use its last run.")
    return ""


def count_as_zero(
    *, actor: Actor, run: Run, eans: Collection[str], reason: str, activations: Collection[str] | None = None
) -> int:
    """In each activation in which they have a gap, or in those of them with these names. Gives how many are new."""
    gaps = _checked(actor, run, eans, reason).filter(cause__in=ZERO_MENDS)
    if activations is not None:
        gaps = gaps.filter(activation__reference__in=activations)
    points = _point_ids(eans)
    pairs = {(key, points[ean]) for key, ean in gaps.values_list("activation", "point")}
    with change(actor, gettext_noop("Counted a point for zero"), why=reason):
        lock("zero counts")
        stored = ZeroCount.objects.filter(delivery_point__in=points.values())
        if not (new := sorted(pairs - set(stored.values_list("activation", "delivery_point")))):
            raise Refused(_("None of these points has a gap left that counting for zero would mend."))
        rows = [ZeroCount(activation_id=key, delivery_point_id=point, reason=reason.strip()) for key, point in new]
        made = ZeroCount.objects.bulk_create(rows, batch_size=5000)
        lines = _zero_lines(ZeroCount.objects.filter(pk__in=[row.pk for row in made]))
        _tell(lines, lambda: _("A point counts for zero in an activation"), reason, run.month)
    return len(new)


def exclude_days(
    *, actor: Actor, run: Run, eans: Collection[str], reason: str, days: Collection[date] | None = None
) -> int:
    """Each day of their baselines that lacks a value, or those of them that are given. Gives how many are new."""
    lacking = baseline_days(run, _checked(actor, run, eans, reason))
    points = _point_ids(lacking)
    pairs = {(points[ean], day) for ean, own in lacking.items() for day in own if days is None or day in days}
    with change(actor, gettext_noop("Excluded a day"), why=reason):
        if not (count := store_excluded_days(pairs, reason.strip(), month=run.month)):
            raise Refused(_("None of these points has a gap left on an earlier day of a High X of Y baseline."))
    return count


def store_excluded_days(
    pairs: set[tuple[int, date]], reason: str, *, month: Month | None = None, knows: Party | None = None
) -> int:
    """Inside a change. `knows` is an FSP that hears of it in another way."""
    lock("excluded days")
    stored = ExcludedDay.objects.filter(delivery_point__in={point for point, _day in pairs})
    if new := sorted(pairs - set(stored.values_list("delivery_point", "day"))):
        rows = [ExcludedDay(delivery_point_id=point, day=day, reason=reason) for point, day in new]
        made = ExcludedDay.objects.filter(pk__in=[row.pk for row in ExcludedDay.objects.bulk_create(rows, 5000)])
        lines = _day_lines(made)
        if knows:
            lines.pop((knows.pk, Role.FSP), None)
        month = month or Month.of(max(day for _point, day in new))
        _tell(lines, lambda: _("A day is excluded from a point's baselines"), reason, month, to_fsps=not knows)
        _warn_if_published(_published_after(made))
    return len(new)


def alike(decision: ZeroCount | ExcludedDay) -> QuerySet[Any]:
    """The decisions with the same reason, for the same activation or day."""
    if isinstance(decision, ZeroCount):
        return ZeroCount.objects.filter(reason=decision.reason, activation=decision.activation_id)
    return ExcludedDay.objects.filter(reason=decision.reason, day=decision.day)


def month_of(decision: ZeroCount | ExcludedDay) -> Month:
    return min(decision.activation.months) if isinstance(decision, ZeroCount) else Month.of(decision.day)


def undo(*, actor: Actor, decision: ZeroCount | ExcludedDay, reason: str, with_alike: bool = False) -> int:
    """Runs that have pinned it keep it."""
    actor.must_be(*DECIDERS)
    required(reason)
    is_zero = isinstance(decision, ZeroCount)
    rows = alike(decision) if with_alike else alike(decision).filter(pk=decision.pk)
    action = gettext_noop("Undid a zero count") if is_zero else gettext_noop("Undid the exclusion of a day")
    with change(actor, action, why=reason):
        lock("zero counts" if is_zero else "excluded days")
        if not rows.exists():
            raise Refused(_("This is undone already."))
        month = month_of(decision)
        if isinstance(decision, ZeroCount):
            _tell(_zero_lines(rows), lambda: _("A point no longer counts for zero"), reason, month)
            _warn_if_published(_published().filter(first_day__in=[one.first_day for one in decision.activation.months]))
        else:
            _tell(_day_lines(rows), lambda: _("A day is no longer excluded"), reason, month)
            _warn_if_published(_published_after(rows))
        return rows.delete()[0]


def _point_ids(eans: Iterable[str]) -> dict[str, int]:
    return dict(DeliveryPoint.objects.filter(ean__in=list(eans)).values_list("ean", "pk"))


def _zero_lines(rows: QuerySet[ZeroCount]) -> _Lines:
    lines: _Lines = defaultdict(list)
    columns = ("delivery_point__ean", "activation__reference", "delivery_point__head_point__dso", "activation__fsp")
    for ean, activation, dso, fsp in rows.values_list(*columns):
        for hearer in ((dso, None), (fsp, Role.FSP)):
            lines[hearer].append((ean, activation))
    return lines


def _day_lines(rows: QuerySet[ExcludedDay]) -> _Lines:
    lines: _Lines = defaultdict(list)
    services = defaultdict(list)
    served = looking_back(Actor(Role.FRP)).filter(delivery_point__in=rows.values("delivery_point"))
    for ean, fsp, held in served.values_list("delivery_point__ean", "fsp", "period"):
        services[ean].append((fsp, held.lower or date.min, held.upper or date.max))
    for ean, day, dso in rows.values_list("delivery_point__ean", "day", "delivery_point__head_point__dso"):
        lines[dso, None].append((ean, day))
        for fsp in {fsp for fsp, first, stop in services[ean] if first <= day + REACH and day < stop}:
            lines[fsp, Role.FSP].append((ean, day))
    return lines


def _tell(lines: _Lines, title: Wording, reason: str, month: Month, *, to_fsps: bool = True) -> None:
    """One notice for each party, about its own points. Without `to_fsps`, no FSP reads the reason."""
    parties = Party.objects.in_bulk({party for party, _role in lines})
    for (key, role), own in lines.items():
        shown = reason if to_fsps or role is None else ""
        party = parties[key]
        notify(party, role or grid_role(party), title, _wording(sorted(own), shown), path=month_path(month))


def _wording(lines: list[tuple[str, Any]], reason: str) -> Wording:
    def text() -> str:
        shown = lines[:NOTICES_IN_A_DIGEST]
        said = [f"{ean}, {formats.day(what) if isinstance(what, date) else what}" for ean, what in shown]
        if more := len(lines) - len(shown):
            said.append(ngettext("And %d more.", "And %d more.", more) % more)
        return "\n".join([*said, *([_("Reason: %s") % reason] if reason else [])])

    return text


def _published() -> QuerySet[Run]:
    return Run.objects.filter(state=State.PUBLISHED)


def _published_after(rows: QuerySet[ExcludedDay]) -> QuerySet[Run]:
    """The published runs in which one of these points was activated soon after one of these days."""
    days = sorted(set(rows.values_list("day", flat=True)))
    near = _published().filter(first_day__range=(days[0].replace(day=1), days[-1] + REACH))
    soon = Activation.objects.filter(start__date__gt=days[0], start__date__lte=days[-1] + REACH)
    volumes = PointVolumes.objects.filter(
        run__in=near, activation__in=soon, delivery_point__in=rows.values("delivery_point")
    )
    return near.filter(pk__in=volumes.values("run"))


def _warn_if_published(runs: QuerySet[Run]) -> None:
    for month in sorted(set(map(Month.of, runs.values_list("first_day", flat=True)))):
        _warn(month)


def _warn(month: Month) -> None:
    notify(
        None,
        Role.OPERATOR,
        lambda: _("%s may need a correction") % formats.month(month),
        lambda: _("A decision about a point bears on this month, which is already published."),
        path=month_path(month),
    )
