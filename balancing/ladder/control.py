"""Activation control, the bars that follow from it, and the outcome of a simulation test."""

from collections import Counter
from datetime import UTC, date, datetime
from typing import Any

from django.db.models import F, Min, OuterRef, QuerySet, Subquery
from django.db.models.functions import Least
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from balancing.ladder import rules
from balancing.ladder.bidding import has_passed
from balancing.ladder.models import LOCK, Bar, Call, SimulationTest, Verdict
from balancing.shared.access import BUYERS
from balancing.shared.units import rounded
from foundation.calendar import DAY, day_of, first_quarter, start_of
from foundation.daily import actual_day
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from registry.access import COMMAND_LINE, Actor
from registry.audit.recording import change
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role
from settlement.activations.models import Activation, Notice, Stage
from settlement.notices.models import Deadline
from settlement.runs.inputs import pinned_kinds
from settlement.runs.models import State
from settlement.runs.queries import standing_runs
from settlement.runs.results import AreaVolumes


def with_answer(calls: QuerySet[Call]) -> QuerySet[Any]:
    """With `answered_at`. A first notice acknowledges too."""
    notices = Notice.objects.filter(activation=OuterRef("activation"), stage=Stage.FIRST).values("activation")
    first = Subquery(notices.annotate(first=Min("recorded_at")).values("first"))
    return calls.annotate(answered_at=Least(F("acknowledged_at"), first)).select_related("activation", "bid")


def is_answered_in_time(call: Any) -> bool:
    return bool(call.answered_at and call.answered_at <= call.activation.requested_at + rules.ACKNOWLEDGE_WITHIN)


def control_lines(call: Call) -> list[dict[str, Any]]:
    """Per quarter-hour. The volume is that before scaling, in the run that it was controlled on."""
    limited = Counter[int]()
    for area in AreaVolumes.objects.filter(run=call.run_id or 0, activation=call.activation_id):
        limited.update(dict(enumerate(area.limited_w, area.first_quarter)))
    lines = []
    for place, (quarter, ordered) in enumerate(call.ordered.items()):
        least, most = (rounded(each) * (1 if ordered > 0 else -1) for each in rules.limits(ordered, first=not place))
        line = {
            "start": quarter,
            "ordered_w": ordered,
            "price": call.bid.price_in(quarter),
            "least_w": least,
            "most_w": most,
        }
        within = rules.is_within(ordered, limited[quarter], first=not place)
        lines.append(
            line | {"volume_w": limited[quarter] if call.run_id else None, "within": within if call.run_id else None}
        )
    return lines


def control_activations(day: date) -> int:
    now = min(timezone.now(), start_of(first_quarter(day + DAY)).astimezone(UTC))
    with change(COMMAND_LINE, gettext_noop("Controlled activated bids")):
        lock(LOCK)
        return _follow_corrections() + _control() + _bar(actual_day(day)) + _judge_tests(now)


def _follow_corrections() -> int:
    """An activation that is corrected after a run gets a successor, and that may have one too."""
    calls, count = Call.objects.filter(activation__withdrawn_at__isnull=False), 0
    while successors := list(Activation.objects.filter(replaces__in=calls.values("activation"))):
        for one in successors:
            # The first notice stays with the old activation, and may be what acknowledged it.
            call = with_answer(calls).get(activation=one.replaces_id)
            call.activation, call.acknowledged_at, call.run, call.breach = one, call.answered_at, None, None
            call.save()
        count += len(successors)
    return count


def _control() -> int:
    """Again whenever another run comes to stand for the month."""
    count = 0
    for run in standing_runs():
        quarters = run.month.quarters
        waiting = Call.objects.filter(first_quarter__range=(quarters[0], quarters[-1])).exclude(run=run)
        if calls := list(waiting.select_related("activation", "bid")):
            pinned = pinned_kinds(run.blobs.get(name="plan").data)
            for call in calls:
                if call.activation.withdrawn_at:
                    call.run, call.breach = run, None
                elif call.activation_id in pinned and _had_its_notice(call, run.pinned_at):
                    call.run = run
                    call.breach = not all(line["within"] for line in control_lines(call))
                else:
                    continue
                call.save()
                count += 1
    return count


def _had_its_notice(call: Call, pinned_at: Any) -> bool:
    """A preview of the running month says nothing of an activation whose final notice was not yet due."""
    return bool(pinned_at > call.activation.end + rules.ACKNOWLEDGE_WITHIN)


def _bar(today: date) -> int:
    """Only published figures count, and each breach towards one bar (our choices)."""
    breaches = Call.objects.filter(breach=True, run__state=State.PUBLISHED, activation__withdrawn_at=None)
    strikes = breaches.filter(bar=None, bid__test=None).order_by("first_quarter")
    count = 0
    for fsp in Party.objects.filter(pk__in=strikes.values("fsp")):
        own = list(strikes.filter(fsp=fsp))
        while (
            at := rules.first_within([day_of(one.first_quarter) for one in own], rules.STRIKES, rules.STRIKE_DAYS)
        ) is not None:
            earlier = list(Bar.objects.filter(fsp=fsp).order_by("first_day"))
            first = max([today, *(bar.last_day + DAY for bar in earlier)])
            recent = [*(bar.first_day for bar in earlier), first][-rules.BARS :]
            is_third = rules.first_within(recent, rules.BARS, rules.BAR_YEAR_DAYS) is not None
            bar = Bar.objects.create(
                fsp=fsp, first_day=first, last_day=first + (rules.BAR_DAYS - 1) * DAY, may_end_contract=is_third
            )
            Call.objects.filter(pk__in=[one.pk for one in own[at : at + rules.STRIKES]]).update(bar=bar)
            del own[at : at + rules.STRIKES]
            _tell_of(bar)
            count += 1
    return count


def _tell_of(bar: Bar) -> None:
    path = reverse("ladder-bars")
    notify(
        bar.fsp,
        Role.FSP,
        lambda: _("You are barred from the ladder up to and including %s.") % formats.day(bar.last_day),
        path=path,
    )
    for frp in Party.objects.filter(roles__contains=[Role.FRP]) if bar.may_end_contract else ():
        notify(
            frp, Role.FRP, lambda: _("%s has had three bars in a year. You may end its contract.") % bar.fsp, path=path
        )


def open_test(*, actor: Actor, fsp: Party, start: int, end: int, now: datetime) -> SimulationTest:
    actor.must_be(*BUYERS)
    first, last = (start_of(quarter).astimezone(UTC) for quarter in (start, end))
    if not rules.SHORTEST_TEST <= last - first <= rules.LONGEST_TEST:
        raise Refused(_("The window lasts 24 to 48 hours."), field="end")
    if first < now:
        raise Refused(_("The window must not begin in the past."), field="start")
    with change(actor, gettext_noop("Set a simulation test")):
        lock(LOCK)
        if has_passed(fsp.pk) or SimulationTest.objects.filter(fsp=fsp, state=Verdict.OPEN).exists():
            raise Refused(_("This FSP has passed a test, or has one under way. Revoke that first."), field="fsp")
        test = SimulationTest.objects.create(fsp=fsp, start=first, end=last)
        _tell(test, lambda: _("Bid for your simulation test: %s") % formats.between(first, last))
    return test


def revoke_test(*, actor: Actor, test: SimulationTest, reason: str, now: datetime) -> None:
    """The FSP needs a new one before it can bid again."""
    actor.must_be(*BUYERS)
    with change(actor, gettext_noop("Revoked a simulation test"), why=reason):
        if not SimulationTest.objects.filter(pk=test.pk, state__in=[Verdict.OPEN, Verdict.PASSED]).update(
            state=Verdict.REVOKED
        ):
            raise Refused(_("This test has failed, or is revoked."))
        _tell(test, lambda: f"{test}: {Verdict.REVOKED.label}")


def _tell(test: SimulationTest, title: Any) -> None:
    notify(test.fsp, Role.FSP, title, path=reverse("simulation-test", args=[test.pk]))


def checks_of(test: SimulationTest, now: datetime) -> dict[str, bool | None]:
    """None for what is not known yet."""
    call = with_answer(Call.objects.filter(bid__test=test)).first()
    if not call:
        return {"activated": False if now >= test.end else None, "on_time": None, "within": None}
    deadlines = call.activation.deadlines
    is_late = now > call.activation.requested_at + rules.ACKNOWLEDGE_WITHIN and not is_answered_in_time(call)
    is_late = is_late or deadlines.filter(Deadline.failed(now)).exists()
    is_done = is_answered_in_time(call) and not deadlines.filter(met_at=None, excused=False).exists()
    within = None if call.breach is None else not call.breach
    return {
        "activated": not call.activation.withdrawn_at,
        "on_time": False if is_late else is_done or None,
        "within": within,
    }


def _judge_tests(now: datetime) -> int:
    count = 0
    for test in SimulationTest.objects.filter(state=Verdict.OPEN):
        checks = set(checks_of(test, now).values())
        if False in checks or checks == {True}:
            test.state = Verdict.FAILED if False in checks else Verdict.PASSED
            test.save()
            _tell(test, lambda test=test: f"{test}: {test.get_state_display()}")
            count += 1
    return count
