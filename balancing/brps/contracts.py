"""A BRP's contract, its guarantee and its pool."""

from datetime import date, datetime

from django.core.exceptions import PermissionDenied
from django.db.models import F, Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from balancing.brps import rules
from balancing.brps.models import LOCK, BrpContract, ImbalanceStatement, Pooling
from balancing.shared.access import BUYERS, own_party
from balancing.shared.columns import euros
from foundation.calendar import DAY, Month
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role


def _touching(first: date, last: date = date.max) -> Q:
    """One that was ended before it began has no days."""
    return Q(first_day__lte=last) & (Q(last_day=None) | (Q(last_day__gte=first) & Q(last_day__gte=F("first_day"))))


def in_force(first: date, last: date) -> QuerySet[BrpContract]:
    """On any of these days."""
    return BrpContract.objects.filter(_touching(first, last)).exclude(signed_at=None)


def contract_of(brp: Party, day: date, field: str = "") -> BrpContract:
    if contract := in_force(day, day).filter(brp=brp).first():
        return contract
    raise Refused(
        _("%(brp)s has no signed BRP contract on %(day)s.") % {"brp": brp, "day": formats.day(day)}, field=field
    )


def largest_invoice(brp_id: int) -> int:
    invoices = ImbalanceStatement.objects.filter(brp=brp_id, amount_cents__gt=0).order_by("-pk")[: rules.INVOICES]
    return max(invoices.values_list("amount_cents", flat=True), default=0)


def _check_guarantee(brp: Party, position_w: int, guarantee_cents: int) -> None:
    if guarantee_cents < (needed := max(rules.guarantee_cents(position_w), largest_invoice(brp.pk) + 1)):
        raise Refused(
            _("For this position and the last 12 invoices, the guarantee must be at least %s.") % euros(needed),
            field="guarantee_cents",
        )


def offer_contract(
    *,
    actor: Actor,
    brp: Party,
    first_day: date,
    position_w: int,
    guarantee_cents: int,
    now: datetime,
    is_ccp: bool = False,
    day_ahead_percent: int = 100,
) -> BrpContract:
    actor.must_be(*BUYERS)
    _check_guarantee(brp, position_w, guarantee_cents)
    with change(actor, gettext_noop("Offered a BRP contract")):
        lock(LOCK)
        if BrpContract.objects.filter(_touching(first_day), brp=brp).exists():
            raise Refused(_("This BRP already has a contract. End that first."), field="brp")
        terms = {"position_w": position_w, "guarantee_cents": guarantee_cents, "guaranteed_on": timezone.localdate(now)}
        contract = BrpContract.objects.create(
            brp=brp, first_day=first_day, is_ccp=is_ccp, day_ahead_percent=day_ahead_percent, **terms
        )
        notify(brp, Role.BRP, lambda: _("Sign your BRP contract"), path=reverse("brp-contract", args=[contract.pk]))
    return contract


def sign_contract(*, actor: Actor, contract: BrpContract, now: datetime) -> None:
    own = BrpContract.objects.filter(pk=contract.pk, brp=own_party(actor, Role.BRP))
    with change(actor, gettext_noop("Signed a BRP contract")):
        if not own.filter(signed_at=None).update(signed_at=now):
            raise Refused(_("This has already been decided."))


def end_contract(*, actor: Actor, contract: BrpContract, last_day: date, reason: str, now: datetime) -> None:
    actor.must_be(*BUYERS)
    if last_day < timezone.localdate(now):
        raise Refused(_("The last day must not lie in the past."), field="last_day")
    with change(actor, gettext_noop("Ended a BRP contract"), why=reason):
        if not BrpContract.objects.filter(pk=contract.pk, last_day=None).update(last_day=last_day):
            raise Refused(_("This has already ended."))
        path = reverse("brp-contract", args=[contract.pk])
        notify(
            contract.brp,
            Role.BRP,
            lambda: _("Your BRP contract ends on %s") % formats.day(last_day),
            lambda: reason,
            path=path,
        )


def record_guarantee(
    *, actor: Actor, contract: BrpContract, position_w: int, guarantee_cents: int, now: datetime
) -> None:
    actor.must_be(*BUYERS)
    _check_guarantee(contract.brp, position_w, guarantee_cents)
    with change(actor, gettext_noop("Recorded a BRP's guarantee")):
        values = {
            "position_w": position_w,
            "guarantee_cents": guarantee_cents,
            "guaranteed_on": timezone.localdate(now),
        }
        BrpContract.objects.filter(pk=contract.pk).update(raise_by=None, **values)


def _check_pooling(pooling: Pooling, now: datetime) -> None:
    others = Pooling.objects.filter(_touching(pooling.first_day)).exclude(pk=pooling.pk).exclude(accepted_at=None)
    if (
        pooling.head == pooling.brp
        or others.filter(Q(brp=pooling.brp) | Q(head=pooling.brp) | Q(brp=pooling.head)).exists()
    ):
        raise Refused(_("A BRP names one other as its head, or is a head itself, but not both."), field="head")
    if pooling.first_day <= timezone.localdate(now):
        raise Refused(_("Pooling begins with a month that has not begun."), field="month")
    for brp in (pooling.brp, pooling.head):
        contract_of(brp, pooling.first_day, "head")


def name_head(*, actor: Actor, head: Party, month: Month, now: datetime) -> Pooling:
    pooling = Pooling(brp=own_party(actor, Role.BRP), head=head, first_day=month.first_day)
    with change(actor, gettext_noop("Named the head of a pool")):
        _check_pooling(pooling, now)
        pooling.save()
        notify(
            head,
            Role.BRP,
            lambda: _("%s asks you to head its pool") % pooling.brp,
            path=reverse("pooling", args=[pooling.pk]),
        )
    return pooling


def accept_pooling(*, actor: Actor, pooling: Pooling, now: datetime) -> None:
    if own_party(actor, Role.BRP) != pooling.head:
        raise PermissionDenied
    with change(actor, gettext_noop("Agreed to head a pool")):
        lock(LOCK)
        _check_pooling(pooling, now)
        if not Pooling.objects.filter(pk=pooling.pk, accepted_at=None, last_day=None).update(accepted_at=now):
            raise Refused(_("This has already been decided."))


def end_pooling(*, actor: Actor, pooling: Pooling, now: datetime) -> None:
    """By either of the two, at the end of this month."""
    if own_party(actor, Role.BRP) not in (pooling.brp, pooling.head):
        raise PermissionDenied
    last_day = max(Month.of(timezone.localdate(now)).last_day, pooling.first_day - DAY)
    with change(actor, gettext_noop("Ended a pooling agreement")):
        if not Pooling.objects.filter(pk=pooling.pk, last_day=None).update(last_day=last_day):
            raise Refused(_("This has already ended."))
        other = pooling.head if actor.party == pooling.brp else pooling.brp
        notify(
            other,
            Role.BRP,
            lambda: _("Your pooling ends on %s") % formats.day(last_day),
            path=reverse("pooling", args=[pooling.pk]),
        )


def in_arrears(today: date) -> set[int]:
    unpaid = ImbalanceStatement.objects.filter(amount_cents__gt=0, paid_on=None, due_on__lt=today)
    return set(unpaid.values_list("brp", flat=True))


def heads_in(month: Month, today: date) -> dict[int, int]:
    """By member. Pooling is suspended while the head has not paid, and needs a head with a contract."""
    poolings = Pooling.objects.filter(_touching(month.first_day, month.first_day)).exclude(accepted_at=None)
    poolings = poolings.filter(head__in=in_force(month.first_day, month.last_day).values("brp"))
    return dict(poolings.exclude(head__in=in_arrears(today)).values_list("brp", "head"))
