"""The grid operator's side of a request for an NFS: complete or not, the fee, and the result."""

from datetime import date, datetime
from decimal import Decimal

from django.conf import settings
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.pages import formats
from foundation.problems import Refused
from onboarding.ccc.asking import handling
from onboarding.nfs.models import NfsRequest, NfsResult
from onboarding.nfs.rules import power_of
from onboarding.requests import life, telling
from onboarding.requests.models import Request, State
from onboarding.zones.asks import Ask, Grant, Power
from onboarding.zones.explaining import colour_of
from onboarding.zones.models import Zone
from onboarding.zones.qualifying import explain
from onboarding.zones.tree import Tree
from registry.access import COMMAND_LINE, Actor
from registry.audit.recording import change
from registry.models import HeadPoint


def find_complete(*, actor: Actor, request: Request, now: datetime) -> None:
    with handling(actor, request, gettext_noop("Marked the request as complete")):
        nfs, today = NfsRequest.objects.get(request=request), timezone.localdate(now)
        if nfs.is_complete(today):
            raise Refused(_("This request counts as complete already."))
        mark_complete(request, today)
        telling.tell_others(request, lambda: _("Complete: %(request)s"))


def mark_complete(request: Request, today: date) -> None:
    """The caller saves the request."""
    nfs = NfsRequest.objects.get(request=request)
    if nfs.complete_on is None:
        nfs.by_silence = nfs.is_complete(today)
        nfs.complete_on = nfs.screen_by if nfs.by_silence else today
        nfs.save()
    request.due_on = nfs.result_due


def complete_by_silence(day: date) -> int:
    """The daily duty. It only puts on record what `NfsRequest.is_complete` says already."""
    silent = Request.objects.filter(state=State.PENDING, nfsrequest__complete_on=None, nfsrequest__screen_by__lt=day)
    with change(COMMAND_LINE, gettext_noop("Took the request as complete, for want of an answer")):
        requests = list(silent.select_for_update(no_key=True, of=["self"]).order_by("pk"))
        for request in requests:
            mark_complete(request, day)
            request.save()
            telling.tell_others(request, lambda: _("Complete: %(request)s"))
    return len(requests)


def record_fee(*, actor: Actor, request: Request, fee_eur: Decimal, paid_on: date | None = None, now: datetime) -> None:
    """While a fee is unpaid no result is due. A fee of nothing takes it back."""
    with handling(actor, request, gettext_noop("Recorded the fee of the study")):
        nfs, today = NfsRequest.objects.get(request=request), timezone.localdate(now)
        if paid_on and not fee_eur:
            raise Refused(_("State the fee that was paid."), field="fee_eur")
        if paid_on and paid_on > today:
            raise Refused(_("Record a payment once it is made."), field="paid_on")
        nfs.fee_eur, nfs.paid_on = fee_eur or None, paid_on
        nfs.save()
        request.due_on = nfs.result_due
        telling.tell_others(request, lambda: _("The fee of: %(request)s"), lambda: fee_sentence(nfs))


def fee_sentence(nfs: NfsRequest) -> str:
    if not nfs.fee_eur:
        return _("No fee applies.")
    values = {"fee": formats.number(nfs.fee_eur, 2), "day": formats.day(nfs.paid_on)}
    return (_("%(fee)s EUR, paid on %(day)s.") if nfs.paid_on else _("%(fee)s EUR, not paid yet.")) % values


def decide_nfs(
    *,
    actor: Actor,
    request: Request,
    limit_up_w: int | None = None,
    limit_down_w: int | None = None,
    same_assets: bool = True,
    reason: str = "",
    now: datetime,
) -> None:
    """Approve it for what the zone can carry, and at most the limits. A limit needs a reason."""
    values = {"limit_up_w": limit_up_w, "limit_down_w": limit_down_w, "same_assets": same_assets}
    life.approve_request(actor=actor, request=request, now=now, reason=reason, values=values)


def ask_of(request: Request) -> Ask:
    assert request.head_point
    return Ask(request.head_point, request.fsp, power_of(list(request.assets.all())))


def zone_of(head: HeadPoint) -> tuple[Zone | None, str]:
    """With its colour, in which the zones above it count."""
    tree = Tree([head.dso_id])
    above = tree.above(head.dso_id, head.zone)
    return tree.zones[above[0]] if above else None, colour_of(tree.reds(above))


def freeze_result(request: Request, state: State, grant: Grant | None, reason: str, today: date) -> None:
    """A refusal has no grant."""
    ask = ask_of(request)
    head, power = ask.head_point, grant.power if grant else Power(0, 0)
    outside, sentences = grant.outside_windows if grant else None, {}
    for language, _name in settings.LANGUAGES if grant and (grant.in_red_zone or grant.why) else ():
        with translation.override(language):
            explanation = explain(request.fsp, head, today)
            sentences[language] = explanation.sentences if explanation else []
    NfsResult.objects.create(
        request=request,
        given_on=today,
        state=state,
        grid_operator=head.dso.name,
        asked_up_w=ask.power.up_w,
        asked_down_w=ask.power.down_w,
        up_w=power.up_w,
        down_w=power.down_w,
        outside_up_w=outside.up_w if outside else None,
        outside_down_w=outside.down_w if outside else None,
        reason=reason,
        zone=head.zone,
        colour=zone_of(head)[1],
        sentences=sentences,
    )
