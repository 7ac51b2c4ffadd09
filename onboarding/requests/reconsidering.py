"""An FSP asks a grid operator to look at a decision again, and gets a reasoned answer either way."""

from collections.abc import Iterator
from datetime import date, datetime

from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, gettext_noop

from foundation.pages import formats
from foundation.pages.parts import Fact, Link, Notice, Tone
from foundation.problems import Refused
from onboarding.requests import life, telling
from onboarding.requests.kinds import Decision, Kind, kind_of
from onboarding.requests.models import DECIDED, OPEN, Purpose, Request, RequestKind, State
from onboarding.requests.queries import is_contestable
from registry.access import Actor
from registry.audit.recording import change
from registry.models import HeadPoint, Service
from registry.services.conflicts import lock_head_points
from registry.terms import Role

_ASKED = gettext_noop("Asked for a reconsideration")


def reconsiderations() -> Q:
    return Q(kind=RequestKind.RECONSIDERATION, state__in=OPEN)


def reconsider_request(*, actor: Actor, request: Request, text: str, now: datetime) -> Request:
    actor.must_be(Role.FSP)
    if request.fsp != actor.party:
        raise PermissionDenied
    with life.taking(actor, request, _ASKED, allowed=True, states=DECIDED):
        if not is_contestable(request):
            raise Refused(_("Only a grid operator's decision can be reconsidered, and only once."))
        if earlier := Request.objects.filter(reconsiderations(), follows=request).first():
            raise Refused(_("This decision is being reconsidered already, in request %d.") % earlier.pk)
        same = {name: getattr(request, name) for name in ("ean", "product", "decider", "decider_role")}
        asked = life.new_request(actor, RequestKind.RECONSIDERATION, request.head_point, follows=request, **same)
        return _send(actor, asked, text, now)


def reconsider_at_point(*, actor: Actor, ean: str, text: str, now: datetime) -> Request:
    """For a decision that answered no request, such as a removal, a limit or a share of a zone."""
    actor.must_be(Role.FSP)
    head_point = own_head_point(actor, ean)
    if head_point is None:
        # The same words whether or not the point exists, or is a rival's.
        raise Refused(_("You have had no service and no request at this EAN."), field="ean")
    with change(actor, _ASKED):
        lock_head_points([head_point.pk])
        alike = Request.visible_to(actor).filter(reconsiderations(), ean=ean, comments__text=text.strip())
        if earlier := alike.filter(comments__purpose=Purpose.GROUNDS).first():
            raise Refused(_("You have asked this already, in request %d.") % earlier.pk)
        return _send(actor, life.new_request(actor, RequestKind.RECONSIDERATION, head_point, ean=ean), text, now)


def own_head_point(actor: Actor, ean: str) -> HeadPoint | None:
    services = Service.visible_to(actor).filter(Q(delivery_point__ean=ean) | Q(delivery_point__head_point__ean=ean))
    sent = Request.visible_to(actor).filter(received_on__isnull=False, head_point__isnull=False)
    key = (
        services.values_list("delivery_point__head_point", flat=True).first()
        or sent.filter(ean=ean).values_list("head_point", flat=True).last()
        or sent.filter(head_point__ean=ean).values_list("head_point", flat=True).first()
    )
    return HeadPoint.objects.get(pk=key) if key else None


def _send(actor: Actor, request: Request, text: str, now: datetime) -> Request:
    request.save()
    life.write(actor, request, Purpose.GROUNDS, text, now)
    life.send_request(actor=actor, request=request, now=now)
    return request


def _reopens(request: Request) -> bool:
    original = request.follows
    return original is not None and original.state in DECIDED and kind_of(original).may_reopen(original)


class Reconsideration(Kind):
    name = RequestKind.RECONSIDERATION
    approve_label = gettext_lazy("Grant")
    refuse_label = gettext_lazy("Keep the decision")
    state_labels = {State.APPROVED: gettext_lazy("Granted"), State.REJECTED: gettext_lazy("Decision kept")}
    approval_needs_reason = True

    def approve(self, decision: Decision) -> State:
        if (original := decision.request.follows) and _reopens(decision.request):
            action = gettext_noop("Reopened the request")
            with life.taking(decision.actor, original, action, allowed=True, states=DECIDED, why=decision.reason):
                try:
                    kind_of(original).reopen(Decision(decision.actor, original, decision.now, decision.reason))
                    original.reason, original.decided_on = "", None
                    life.await_decision(original, decision.today)
                except Refused as refusal:
                    said = _("Request %(number)d cannot be reopened. %(reason)s")
                    raise Refused(
                        said % {"number": original.pk, "reason": refusal.message}, problems=refusal.problems
                    ) from refusal
        return State.APPROVED

    def outcome(self, request: Request) -> str:
        if request.state == State.APPROVED and request.follows and request.follows.state in OPEN:
            return _("Request %d is open again, and will be decided anew.") % request.follows.pk
        return ""

    def next_step(self, actor: Actor, request: Request, today: date) -> Notice | None:
        if request.state != State.PENDING or not request.is_decided_by(actor):
            return None
        if _reopens(request):
            text = _("Granting it reopens the request, which you then decide again on today's facts.")
        else:
            text = _(
                "Granting it undoes nothing by itself. Say what you will do, and then do that on the point's page."
            )
        title = _("Give a reasoned answer by %s") % formats.day(request.due_on)
        return Notice(title, text, Tone.BAD if request.is_overdue(today) else Tone.WARNING)

    def facts(self, actor: Actor, request: Request) -> Iterator[Fact]:
        if original := Request.visible_to(actor).filter(pk=request.follows_id or 0).first():
            state = Link(telling.state_label(original), reverse("request", args=[original.pk]))
            yield Fact(_("That request is now"), state)
            if original.reason:
                yield Fact(_("Its reason"), original.reason)
