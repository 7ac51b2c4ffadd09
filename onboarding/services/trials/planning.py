"""The FSP or the FRP asks for a test, and the grid operator agrees or cancels each of its quarters."""

from collections.abc import Collection, Iterable, Iterator
from datetime import date, datetime
from typing import TYPE_CHECKING, Any

from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, gettext_noop

from foundation.calendar import day_of, quarter_of
from foundation.pages import formats
from foundation.pages.parts import Action, Badge, Fact, Item, Items, Part, Section, Tone
from foundation.problems import Refused
from onboarding.deadlines import SERVICE_WORKING_DAYS
from onboarding.requests import life, telling
from onboarding.requests.kinds import Decision, Kind
from onboarding.requests.models import GRANTED, OPEN, Request, RequestKind, State
from onboarding.requests.showing import request_url
from onboarding.services.facts import service_facts
from onboarding.services.limits.allowance import allowed_power
from onboarding.services.quarters import coming_quarter, moment_of, next_quarter, stretches
from onboarding.services.telling import tell_frp
from onboarding.services.trials.models import Trial
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Service
from registry.terms import Role

if TYPE_CHECKING:
    from registry.portal.views import Page

MOST_QUARTERS = 200
MOST_DAYS = 92


def ask_test(
    *, actor: Actor, service: Service, quarters: Collection[datetime], up_w: int, down_w: int, now: datetime
) -> Request:
    """The quarters are named by their starts."""
    actor.must_be(Role.FSP, Role.FRP)
    if actor.role is Role.FSP and service.fsp != actor.party:
        raise PermissionDenied
    if not 0 < len(quarters) <= MOST_QUARTERS:
        raise Refused(_("A test has from 1 to %d quarter-hours.") % MOST_QUARTERS, field="quarters")
    numbers = sorted({coming_quarter(moment, now=now, field="quarters") for moment in quarters})
    if (day_of(numbers[-1]) - day_of(numbers[0])).days >= MOST_DAYS:
        raise Refused(_("A test's quarter-hours lie within %d days.") % MOST_DAYS, field="quarters")
    if not up_w and not down_w:
        raise Refused(_("Give a power up, down or both."), field="up_w")
    point = service.delivery_point
    allowed = allowed_power(service.fsp_id, service.product, [point.ean], range(numbers[0], numbers[-1] + 1))
    for field, watts, most in (("up_w", up_w, allowed.up_w[0]), ("down_w", down_w, allowed.down_w[0])):
        lowest, quarter = min((int(most[number - numbers[0]]), number) for number in numbers)
        if watts > lowest:
            text = _("At %(moment)s the service may be asked for at most %(power)s.")
            raise Refused(
                text % {"moment": formats.moment(moment_of(quarter)), "power": formats.kw(lowest)}, field=field
            )
    about = {"fsp": service.fsp, "ean": point.ean, "product": service.product}
    with change(actor, gettext_noop("Asked for a test")):
        request = life.new_request(actor, RequestKind.TEST, point.head_point, **about)
        request.save()
        moments = [moment_of(number) for number in numbers]
        Trial.objects.create(request=request, delivery_point=point, quarters=moments, up_w=up_w, down_w=down_w)
        life.send_request(actor=actor, request=request, now=now)
        telling.tell_others(request, lambda: _("New: %(request)s"), but=actor)
    return request


def cancel_quarters(
    *, actor: Actor, request: Request, quarters: Collection[datetime], reason: str, now: datetime
) -> None:
    """Quarters that were agreed, and have not begun."""
    action = gettext_noop("Cancelled quarters of the test")
    with life.taking(actor, request, action, allowed=request.is_decided_by(actor), states=GRANTED, why=reason):
        if not quarters:
            raise Refused(_("Choose at least one quarter-hour."), field="cancelled")
        for moment in quarters:
            coming_quarter(moment, now=now, field="cancelled")
        state = _cancel(request, quarters)
        life.conclude(request, state, life.required(reason), request.decided_on or timezone.localdate(now))
        _tell_the_frp(request)


def _cancel(request: Request, moments: Collection[datetime]) -> State:
    trial = Trial.objects.get(request=request)
    # As timestamps, because a time in the doubled hour equals none in another zone.
    stamps = {moment.timestamp() for moment in moments}
    if not stamps <= {moment.timestamp() for moment in trial.quarters}:
        raise Refused(_("Only quarter-hours of this test can be cancelled."), field="cancelled")
    trial.cancelled = [one for one in trial.quarters if one in trial.cancelled or one.timestamp() in stamps]
    trial.save()
    if not trial.standing:
        return State.REJECTED
    return State.LIMITED if trial.cancelled else State.APPROVED


def _tell_the_frp(request: Request) -> None:
    """An FRP that asked hears of it with the decision."""
    if request.asker_role != Role.FRP:
        tell_frp(
            lambda: _("Decided: %(request)s") % {"request": f"{request}, {request.ean}"},
            lambda: "\n\n".join(
                filter(None, [_in_words(request), request.reason and _("Reason: %s") % request.reason])
            ),
            path=request_url(request),
        )


def _in_words(request: Request) -> str:
    trial = Trial.objects.get(request=request)
    lines = [(_("Agreed: %s"), trial.standing), (_("Cancelled: %s"), trial.cancelled)]
    return "\n".join(line % "; ".join(stretches(moments)) for line, moments in lines if moments)


class TrialKind(Kind):
    name = RequestKind.TEST
    working_days = SERVICE_WORKING_DAYS
    approved_at = "agree-test"
    approve_label = gettext_lazy("Agree quarters")
    refuse_label = gettext_lazy("Cancel the whole test")
    state_labels = {
        State.APPROVED: gettext_lazy("Agreed"),
        State.LIMITED: gettext_lazy("Agreed in part"),
        State.REJECTED: gettext_lazy("Cancelled"),
    }

    def due(self, request: Request, day: date) -> date | None:
        """No later than the day of its first quarter."""
        first_day = timezone.localdate(Trial.objects.get(request=request).quarters[0])
        return min(super().due(request, day) or date.max, max(first_day, day))

    def approve(self, decision: Decision) -> State:
        """Agrees all but `values["cancelled"]`, and those that have begun."""
        request, chosen = decision.request, list(decision.values.get("cancelled", ()))
        if chosen:
            life.required(decision.reason)
        quarters = Trial.objects.get(request=request).quarters
        passed = [moment for moment in quarters if quarter_of(moment) < next_quarter(decision.now)]
        if passed and not request.reason:
            request.reason = _("Quarter-hours that had begun before the decision are cancelled.")
        state = _cancel(request, [*chosen, *passed])
        _tell_the_frp(request)
        return state

    def refuse(self, decision: Decision) -> None:
        request = decision.request
        _cancel(request, Trial.objects.get(request=request).quarters)
        request.reason = decision.reason
        _tell_the_frp(request)

    def reopen(self, decision: Decision) -> None:
        Trial.objects.filter(request=decision.request).update(cancelled=[])

    def outcome(self, request: Request) -> str:
        return _in_words(request)

    def actions(self, actor: Actor, request: Request, today: date) -> Iterator[Action]:
        may_cancel = request.state in GRANTED and request.is_decided_by(actor)
        if may_cancel and coming(Trial.objects.get(request=request), timezone.now()):
            yield Action(_("Cancel quarters"), reverse("cancel-test", args=[request.pk]), danger=True)

    def facts(self, actor: Actor, request: Request) -> Iterator[Fact]:
        trial = Trial.objects.get(request=request)
        yield from service_facts(actor, request, timezone.localdate(trial.quarters[0]))
        yield Fact(_("Power up"), formats.kw(trial.up_w))
        yield Fact(_("Power down"), formats.kw(trial.down_w))

    def sections(self, page: "Page", request: Request) -> Iterator[Part]:
        trial = Trial.objects.get(request=request)
        kept = Badge(_("Requested"), Tone.BUSY if request.state in OPEN else Tone.NEUTRAL)
        if request.state in GRANTED:
            kept = Badge(_("Agreed"), Tone.GOOD)
        groups = [(trial.standing, kept), (trial.cancelled, Badge(_("Cancelled"), Tone.BAD))]
        items = [Item(stretch, aside=badge) for moments, badge in groups for stretch in stretches(moments)]
        yield Section(_("Quarter-hours"), Items(items))

    def rows(self, request: Request) -> Iterable[Any]:
        return [Trial.objects.filter(request=request)]


def coming(trial: Trial, now: datetime) -> list[datetime]:
    return [moment for moment in trial.standing if quarter_of(moment) >= next_quarter(now)]
