from collections import defaultdict
from collections.abc import Collection
from datetime import date, datetime

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import DAY, Month
from foundation.locks import lock
from foundation.pages import formats
from foundation.periods import period
from foundation.problems import Refused
from onboarding.requests import life
from onboarding.requests.models import OPEN, Purpose, Request, RequestKind
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Agreement, HeadPoint, Party, Service
from registry.terms import AgreementKind, AgreementState, Baseline, Product, Role
from settlement.months.exclusions.models import ExclusionRequest, Ground

# The rules set no limit or term. These are our choice.
MAX_POINTS, MAX_DAYS = 1000, 31
FURTHEST_AHEAD = 366 * DAY
# How long after a day a baseline is taken to look back at it.
REACH = 35 * DAY
_NAMED = 5


def looking_back(actor: Actor) -> QuerySet[Service]:
    """The services whose baseline rests on earlier days."""
    return Service.visible_to(actor).filter(Q(baseline=Baseline.HIGH_X_OF_Y) | Q(product=Product.SDR))


def open_for(actor: Actor, month: Month) -> QuerySet[Request]:
    """The undecided requests that name a day which the month's baselines may need."""
    first = month.first_day - REACH
    days = [first + offset * DAY for offset in range((month.last_day - first).days)]
    # The operator has no sight of requests, but must know how many to wait for.
    requests = Request.objects.all() if actor.role is Role.OPERATOR else Request.visible_to(actor)
    return requests.filter(kind=RequestKind.EXCLUSION, state__in=OPEN, exclusionrequest__days__overlap=days)


def ask_exclusion(
    *, actor: Actor, eans: Collection[str], days: Collection[date], ground: str, explanation: str, now: datetime
) -> Request:
    actor.must_be(Role.FSP)
    eans, days = sorted(set(eans)), sorted(set(days))
    life.required(explanation, "explanation")
    _check_size(eans, days, timezone.localdate(now))
    _check_pool(actor, eans, days)
    with change(actor, gettext_noop("Asked to exclude a day")):
        lock(f"exclusions of {actor.party and actor.party.pk}")
        same = Request.visible_to(actor).filter(
            state__in=OPEN, exclusionrequest__eans__overlap=eans, exclusionrequest__days__overlap=days
        )
        if earlier := same.first():
            raise Refused(
                _("Request %d, which is still open, already names one of these points and days.") % earlier.pk
            )
        # Only a request about one point is also for that point's grid operator to read.
        head_point = HeadPoint.objects.get(delivery_points__ean=eans[0]) if len(eans) == 1 else None
        about = {"ean": eans[0] if head_point else "", "decider": _frp_of(actor), "decider_role": Role.FRP}
        request = life.new_request(actor, RequestKind.EXCLUSION, head_point, **about)
        request.save()
        ExclusionRequest.objects.create(request=request, eans=eans, days=days, ground=Ground(ground))
        life.write(actor, request, Purpose.GROUNDS, explanation, now)
        life.send_request(actor=actor, request=request, now=now)
    return request


def _check_size(eans: list[str], days: list[date], today: date) -> None:
    if not 0 < len(eans) <= MAX_POINTS:
        raise Refused(_("Choose between 1 and %s points.") % formats.number(MAX_POINTS), field="eans")
    if not 0 < len(days) <= MAX_DAYS:
        raise Refused(_("Choose between 1 and %d days.") % MAX_DAYS, field="days")
    if days[-1] > (last := today + FURTHEST_AHEAD):
        raise Refused(_("The last day that can be asked for today is %s.") % formats.day(last), field="days")


def _check_pool(actor: Actor, eans: list[str], days: list[date]) -> None:
    served = defaultdict(list)
    services = looking_back(actor).filter(delivery_point__ean__in=eans, period__overlap=period(days[0]))
    for ean, held in services.values_list("delivery_point__ean", "period"):
        served[ean].append((held.lower or date.min, held.upper or date.max))
    for day in days:
        outside = [ean for ean in eans if not any(first <= day + REACH and day < stop for first, stop in served[ean])]
        if outside:
            # The same words whether a point is unknown, or a rival's.
            words = _("You have no service whose High X of Y baseline could use %(day)s at: %(points)s.")
            named = ", ".join(outside[:_NAMED] + ["…"] * (len(outside) > _NAMED))
            raise Refused(words % {"day": formats.day(day), "points": named}, field="eans")


def _frp_of(actor: Actor) -> Party | None:
    contracts = Agreement.objects.filter(kind=AgreementKind.FSP_FRP, state=AgreementState.SIGNED, fsp=actor.party)
    contract = contracts.order_by("pk").last()
    return contract.frp if contract else Party.objects.filter(roles__contains=[Role.FRP]).order_by("pk").first()
