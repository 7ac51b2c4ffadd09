"""Every reason why a start, change or end cannot be carried out."""

from collections.abc import Iterator
from datetime import date

from django.db.backends.postgresql.psycopg_any import DateRange
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.periods import period
from foundation.problems import Problem, Refused
from onboarding.conditions.candidates import Candidate, Unmet
from onboarding.conditions.checking import unmet_conditions
from onboarding.conditions.codes import Code
from onboarding.conditions.lists import Lists
from onboarding.conditions.running import too_near_its_end
from onboarding.products import DEMANDS
from onboarding.requests.models import OPEN, Request, RequestKind, State
from onboarding.services.asking.models import CHANGEABLE, ServiceWish
from onboarding.services.asking.neighbours import neighbours_of
from onboarding.services.asking.timing import effective_day_of
from onboarding.services.baselines.models import BaselineRefusal
from onboarding.services.lives import periods_of
from onboarding.services.terms import terms_on
from onboarding.zones.qualifying import qualified
from registry import labels
from registry.access import Actor
from registry.models import Service
from registry.services.conflicts import EXPLANATIONS, Rule
from registry.terms import Product

KINDS = (RequestKind.START, RequestKind.CHANGE, RequestKind.END)
NEED_A_BASELINE = (Product.MFRR, Product.DAID)
CONTRIBUTIONS = ("contribution_up_w", "contribution_down_w")


def days_of(wish: ServiceWish, today: date) -> DateRange:
    """Those on which it bears. For a change, they run to the end of the service."""
    day = effective_day_of(wish, today)
    if wish.request.kind == RequestKind.START:
        return period(day, wish.last_day and max(wish.last_day, day))
    ends = [
        days.upper for days in periods_of(wish).filter(period__overlap=period(day)).values_list("period", flat=True)
    ]
    return DateRange(day, max(ends) if ends and None not in ends else None)


def obstacles(wish: ServiceWish, actor: Actor, today: date) -> list[Unmet]:
    """Those that the actor may know: only the grid operator that decides learns of a rival in the way."""
    request, days = wish.request, days_of(wish, today)
    found = list(_of_the_request(wish, days, today))
    if request.kind == RequestKind.START:
        found += _of_a_start(wish, days, with_rivals=request.is_decided_by(actor))
    else:
        found += _of_a_running_service(wish, days, request.received_on or today)
    return found


def refuse_if_hindered(wish: ServiceWish, actor: Actor, today: date) -> None:
    if found := obstacles(wish, actor, today):
        raise Refused(_("Not every condition is met."), problems=[Problem(one.message) for one in found])


def _of_the_request(wish: ServiceWish, days: DateRange, today: date) -> Iterator[Unmet]:
    request = wish.request
    if request.state == State.DRAFT:
        if wish.from_day and wish.from_day < days.lower:
            yield Unmet(Code.TOO_EARLY, _("The earliest day is now %s.") % formats.day(days.lower))
        others = Request.objects.filter(kind__in=KINDS, state__in=OPEN, fsp=request.fsp_id, product=request.product)
        if other := others.filter(ean=request.ean).first():
            text = _("Request %d about this service is still open. Wait for its decision, or withdraw it.")
            yield Unmet(Code.UNDEFINED, text % other.pk)
    if wish.last_day and wish.last_day < days.lower:
        yield Unmet(Code.PERIOD, _("The last day lies before the start on %s.") % formats.day(days.lower))


def _of_a_running_service(wish: ServiceWish, days: DateRange, received_on: date) -> Iterator[Unmet]:
    services = list(periods_of(wish).order_by("period"))
    running = next((service for service in services if days.lower in service.period), None)
    if services and (unmet := list(too_near_its_end(services[-1].last_day, received_on))):
        yield from unmet
    elif not running:
        text = _("This would take effect on %s, and the service does not run on that day.")
        yield Unmet(Code.WRONG_SERVICE, text % formats.day(days.lower))
    elif wish.request.kind == RequestKind.CHANGE:
        yield from _of_a_change(wish, days, running)


def _of_a_start(wish: ServiceWish, days: DateRange, *, with_rivals: bool) -> Iterator[Unmet]:
    yield from _of_the_values(wish, days, None)
    stated = {"technology": wish.technology, "device": wish.device, "co2_compliant": wish.co2_compliant}
    yield from Lists().unmet(wish.product, **stated)  # type: ignore[arg-type]
    if wish.product == Product.CRM and not wish.existing and wish.nrp_w is None:
        yield Unmet(Code.UNDEFINED, _("An additional point needs its declared reference power."))
    neighbours = neighbours_of(wish, days)
    for rule in sorted(neighbours.own_rules):
        yield Unmet(Code.UNDEFINED, str(EXPLANATIONS[rule]))
    if with_rivals and neighbours.blocking:
        yield Unmet(Code.UNDEFINED, str(EXPLANATIONS[Rule.HEAD_METER_SHARED]))


def _of_a_change(wish: ServiceWish, days: DateRange, running: Service) -> Iterator[Unmet]:
    later = periods_of(wish).filter(period__overlap=days)
    terms = terms_on([running.delivery_point_id], days.lower).get(
        (running.delivery_point_id, wish.product, running.fsp_id)
    )
    same_terms = all(getattr(wish, name) == getattr(terms, name, None) for name in CONTRIBUTIONS)
    if same_terms and not later.exclude(**{name: getattr(wish, name) for name in CHANGEABLE}).exists():
        yield Unmet(Code.UNDEFINED, _("This changes nothing."))
    yield from _of_the_values(wish, days, running)


def _of_the_values(wish: ServiceWish, days: DateRange, running: Service | None) -> Iterator[Unmet]:
    request = wish.request
    assert request.fsp
    assert request.head_point
    is_crm = wish.product == Product.CRM
    candidate = Candidate(
        request.fsp,
        request.head_point,
        request.ean,
        Product(wish.product),
        days,
        wish.max_up_w,
        wish.max_down_w,
        realtime_baseline=wish.realtime_baseline,
        additional=is_crm and not wish.existing,
        fast_track=is_crm and wish.fast_track,
    )
    yield from unmet_conditions([candidate])[0]
    if DEMANDS[candidate.product].nfs and not (candidate.additional or candidate.fast_track):
        yield from _of_the_qualification(candidate, running)
    if not wish.max_up_w and not wish.max_down_w:
        yield Unmet(Code.UNDEFINED, _("Give a maximum power up, down or both."))
    if (wish.contribution_up_w or 0) > wish.max_up_w:
        yield Unmet(Code.CONTRIBUTION_UP, _("The contribution up is above the maximum up."))
    if (wish.contribution_down_w or 0) > wish.max_down_w:
        yield Unmet(Code.CONTRIBUTION_DOWN, _("The contribution down is above the maximum down."))
    if wish.product in NEED_A_BASELINE and not wish.baseline:
        yield Unmet(Code.UNDEFINED, _("%s needs a baseline method.") % labels.PRODUCTS[wish.product])
    refusals = BaselineRefusal.objects.filter(fsp=request.fsp, product=wish.product, withdrawn_on=None)
    if refusals.filter(delivery_point__ean=request.ean, baseline=wish.baseline).exists():
        yield Unmet(Code.UNDEFINED, _("The FRP has refused this baseline method for this service."))


def _of_the_qualification(one: Candidate, running: Service | None) -> Iterator[Unmet]:
    """A maximum that a zone has since cut into may stay, or fall."""
    power = qualified(one.fsp, [one.head_point.pk], one.first_day).get(one.head_point.pk)
    if power is None:
        yield Unmet(Code.NO_NFS, _("The head point has no valid network flexibility study."))
        return
    if one.max_up_w > max(power.up_w, running.max_up_w if running else 0):
        yield Unmet(Code.MAX_UP, _("The head point is qualified for at most %s up.") % formats.kw(power.up_w))
    if one.max_down_w > max(power.down_w, running.max_down_w if running else 0):
        yield Unmet(Code.MAX_DOWN, _("The head point is qualified for at most %s down.") % formats.kw(power.down_w))
