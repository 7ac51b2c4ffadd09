"""The grid operator determines the power, the FSP may contest it, and silence makes it final."""

from dataclasses import asdict
from datetime import date, datetime

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import add_working_days
from foundation.pages import formats
from foundation.problems import Refused
from onboarding.deadlines import ANSWER_WORKING_DAYS
from onboarding.nrp.computing import compute
from onboarding.nrp.models import Method, NrpRequest, NrpResult, NrpWorking, Standing
from onboarding.requests import life, telling
from onboarding.requests.kinds import Decision
from onboarding.requests.models import OPEN, Purpose, Request, State
from registry.access import COMMAND_LINE, Actor
from registry.audit.recording import change
from registry.terms import Role


def has_been_tested(asked: NrpRequest, now: datetime) -> bool:
    return asked.test_end is None or asked.test_end <= now


def determine(decision: Decision) -> None:
    """Its values may hold `nrp_w`, to take the computed value's place, and `accept_gaps`."""
    request, today = decision.request, decision.today
    asked = NrpRequest.objects.get(request=request)
    if not has_been_tested(asked, decision.now):
        raise Refused(_("The test has not ended yet."))
    computed, day, working = compute(asked, today)
    entered = decision.values.get("nrp_w")
    if (nrp_w := computed if entered is None else entered) is None:
        raise Refused(_("There is no meter data to compute from. Load it, or enter a value."), field="nrp_w")
    if entered is None and working.gaps and not decision.values.get("accept_gaps"):
        text = _("Meter data is missing, first for %s. Load it, or confirm that you go on without it.")
        raise Refused(text % working.gaps[0].ean, field="accept_gaps")
    if entered not in (None, computed) and not decision.reason:
        raise Refused(_("Give a reason for a value other than the computed one."), field="reason")
    was_contested = request.nrp_results.filter(standing=Standing.CONTESTED).exists()
    if was_contested and not decision.reason:
        raise Refused(_("Answer the FSP's objection."), field="reason")
    result = NrpResult.objects.create(
        request=request,
        standing=Standing.FINAL if was_contested else Standing.PROVISIONAL,
        nrp_w=nrp_w,
        computed_w=computed,
        deciding_day=day,
        reason=decision.reason,
        sent_on=today,
        contest_by=None if was_contested else add_working_days(today, ANSWER_WORKING_DAYS),
    )
    NrpWorking.objects.create(result=result, **asdict(working))


def may_contest(actor: Actor, result: NrpResult | None, today: date) -> bool:
    is_open = result and result.standing == Standing.PROVISIONAL and today <= (result.contest_by or date.min)
    return bool(is_open and actor.role is Role.FSP)


def contest_nrp(*, actor: Actor, request: Request, reason: str, now: datetime) -> None:
    """The request goes back to the grid operator, whose next value is final."""
    today, action = timezone.localdate(now), gettext_noop("Contested the reference power")
    allowed = actor.role is Role.FSP and request.fsp == actor.party
    with life.taking(actor, request, action, allowed=allowed, states=[State.APPROVED], why=reason):
        result = request.nrp_results.latest("pk")
        if not may_contest(actor, result, today):
            raise Refused(_("This value is final: it can no longer be contested."))
        result.standing, result.objection = Standing.CONTESTED, life.required(reason)
        result.save()
        life.write(actor, request, Purpose.COMMENT, reason, now)
        request.decided_on, request.reason = None, ""
        life.await_decision(request, today)
        telling.tell_decider(request, lambda: _("Contested: %(request)s"), lambda: reason)
        telling.tell_others(request, lambda: _("Contested: %(request)s"), lambda: reason, but=actor)


def may_cancel_test(asked: NrpRequest, now: datetime) -> bool:
    return asked.method == Method.TEST and asked.request.state in OPEN and not has_been_tested(asked, now)


def cancel_test(*, actor: Actor, request: Request, reason: str, now: datetime) -> None:
    """For grid safety, until the test has ended. The FRP can then ask for another."""
    action = gettext_noop("Cancelled the test")
    with life.taking(actor, request, action, allowed=request.is_decided_by(actor), states=OPEN, why=reason):
        if not may_cancel_test(NrpRequest.objects.get(request=request), now):
            raise Refused(_("There is no test to cancel: it has ended, or the request is for another method."))
        why = _("The test is cancelled for the safety of the grid: %s") % life.required(reason)
        life.conclude(request, State.REJECTED, why, timezone.localdate(now))


def finalise_uncontested(day: date) -> int:
    """The daily duty."""
    due = NrpResult.objects.filter(standing=Standing.PROVISIONAL, contest_by__lt=day)
    with change(COMMAND_LINE, gettext_noop("Made an uncontested reference power final")):
        # The requests first, as a contest does.
        requests = Request.objects.filter(pk__in=due.values("request")).order_by("pk")
        list(requests.select_for_update(no_key=True))
        results = list(due.select_related("request__asker", "request__fsp", "request__decider"))
        due.update(standing=Standing.FINAL)
        for result in results:
            _tell_final(result)
    return len(results)


def _tell_final(result: NrpResult) -> None:
    telling.tell_others(
        result.request,
        lambda: _("Final: %(request)s"),
        lambda: _("The nominal reference power of %s was not contested, and is final.") % formats.kw(result.nrp_w),
    )
