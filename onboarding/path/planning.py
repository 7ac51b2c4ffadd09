"""The points that an FSP has under way, and what it has chosen for each."""

from datetime import date
from typing import Any

from django.db.models import Case, Exists, OuterRef, Q, QuerySet, Subquery, Value, When
from django.utils.translation import gettext as _

from foundation.identifiers import clean_ean
from foundation.periods import period
from foundation.problems import Refused
from onboarding.ccc.asking import has_mandate, head_point_of
from onboarding.ccc.queries import ccc_for
from onboarding.path.models import HEAD_METER, NEW_SUBMETER, Plan, Procedure
from onboarding.requests.models import OPEN, Request, RequestKind, State
from registry.access import Actor
from registry.agreements.queries import signed
from registry.models import HeadPoint, Party, Service
from registry.terms import AgreementKind, Product, Role

KINDS = (RequestKind.CCC, RequestKind.NFS, RequestKind.SUBMETER, RequestKind.START)


def is_ean(text: str) -> bool:
    try:
        return clean_ean(text) == text
    except ValueError:
        return False


def opened_point(fsp: Party, ean: str, today: date) -> HeadPoint | None:
    """Without a mandate, an FSP may not even learn whether the EAN is in the register."""
    head = head_point_of(ean)
    if not (head and has_mandate(fsp, head, today)):
        return None
    # Or trying EANs would find the submeters that others asked for.
    return head if ean in (head.ean, head.injection_ean) or ean in known_submeters(fsp, head, today) else None


def plan_of(fsp: Party, ean: str, head: HeadPoint | None) -> Plan:
    """An unsaved one if there is none."""
    plans = {plan.ean: plan for plan in Plan.objects.filter(fsp=fsp, ean__in=[ean, head.ean if head else ean])}
    plan = plans.get(head.ean if head else ean) or plans.get(ean) or Plan(fsp=fsp, ean=head.ean if head else ean)
    if head and ean not in (head.ean, head.injection_ean):
        plan.meter = ean
    return plan


def known_submeters(fsp: Party, head: HeadPoint | None, today: date) -> list[str]:
    """Those that the FSP asked for, has a mandate or a service for, or finds on its CCC."""
    if head is None:
        return []
    ccc = ccc_for(fsp, head, today)
    known = (
        Q(ean__in=Request.objects.filter(fsp=fsp, head_point=head, kind=RequestKind.SUBMETER).values("ean"))
        | Q(ean__in=signed(AgreementKind.MANDATE, fsp=fsp, head_point=head).values("ean"))
        | Q(ean__in=ccc.submeters if ccc else [])
        | Q(services__fsp=fsp)
    )
    return sorted(set(head.delivery_points.filter(known).exclude(ean=head.ean).values_list("ean", flat=True)))


def plan_point(
    *, actor: Actor, ean: str, product: str, procedure: str = Procedure.USUAL, meter: str = "", today: date
) -> Plan:
    """`meter` is `head`, `new` or a submeter's EAN. Left out, it stays."""
    actor.must_be(Role.FSP)
    assert actor.party
    if procedure != Procedure.USUAL and product != Product.CRM:
        raise Refused(_("This procedure is for CRM only."), field="procedure")
    head = opened_point(actor.party, ean, today)
    plan = plan_of(actor.party, ean, head)
    if meter and meter not in (HEAD_METER, NEW_SUBMETER, plan.meter, *known_submeters(actor.party, head, today)):
        raise Refused(_("You know of no such submeter at this point. Ask for its mandate first."), field="meter")
    chosen = {"product": product, "procedure": procedure, "meter": meter or plan.meter}
    return Plan.objects.update_or_create(fsp=actor.party, ean=plan.ean, defaults=chosen)[0]


def drop_plan(*, actor: Actor, ean: str) -> None:
    """Its requests and services stay."""
    actor.must_be(Role.FSP)
    Plan.visible_to(actor).filter(ean=ean).delete()


def with_standing(plans: QuerySet[Plan], today: date) -> QuerySet[Any]:
    """Adds the open request that is due first, and whether the point is in the pool. All from the FSP's own rows."""
    own = Request.objects.filter(fsp=OuterRef("fsp"), head_point__ean=OuterRef("ean"), kind__in=KINDS)
    waiting = own.filter(state__in=[State.DRAFT, *OPEN]).order_by("due_on", "pk")
    unpaid = Q(nfsrequest__fee_eur__gt=0, nfsrequest__paid_on=None)
    here = Q(delivery_point__head_point__ean=OuterRef("ean")) | Q(delivery_point__ean=OuterRef("ean"))
    services = Service.objects.filter(here, fsp=OuterRef("fsp"), product=OuterRef("product"))
    mandates = signed(AgreementKind.MANDATE, fsp=OuterRef("fsp"), ean=OuterRef("ean")).order_by("-pk")
    return plans.annotate(
        grid_user=Subquery(mandates.values("grid_user")[:1]),
        open_kind=Subquery(waiting.values("kind")[:1]),
        due_on=Subquery(waiting.values("due_on")[:1]),
        standing=Case(
            When(Exists(waiting.filter(~Q(state=State.PENDING) | unpaid)), then=Value("yours")),
            When(Exists(waiting), then=Value("waiting")),
            When(Exists(services.filter(period__contains=today)), then=Value("active")),
            When(Exists(services.filter(period__overlap=period(today))), then=Value("upcoming")),
            default=Value("open"),
        ),
    )
